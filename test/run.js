// Runs each test file in a process of its own. uvu alone exits 0 when a file forgets `test.run()`;
// here a file that runs no test fails.
import { execFile } from 'node:child_process'
import { readFileSync, readdirSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { parseArgs, stripVTControlCharacters } from 'node:util'

const TIME_OUT = 15 * 60_000
/** A file that drives a browser, builds a site, makes real commits or packs the package. */
const SLOW = /support\/(browser|engines|reading-mode|sites|git)\.js|'pack'/
const isQuick = (file) => !file.includes('pathological') && !SLOW.test(readFileSync(file, 'utf8'))

const { values, positionals } = parseArgs({
  options: { quick: { type: 'boolean' } },
  allowPositionals: true,
})
const all = readdirSync('test', { recursive: true })
  .filter((name) => name.endsWith('.test.js'))
  .map((name) => join('test', name))
const files = (positionals.length ? positionals : all.sort()).filter(
  (file) => !values.quick || isQuick(file),
)
const sum = { passed: 0, failed: 0, skipped: 0 }

async function runFile(file) {
  const start = Date.now()
  const [error, ...streams] = await new Promise((done) => {
    const options = { timeout: TIME_OUT, maxBuffer: Infinity }
    execFile(process.execPath, [file], options, (...results) => done(results))
  })
  const output = stripVTControlCharacters(streams.join(''))
  const count = (label) => Number(output.match(new RegExp(`^ +${label}: +(\\d+)`, 'm'))?.[1] ?? 0)
  const [total, passed, skipped] = ['Total', 'Passed', 'Skipped'].map(count)
  const failed = total - passed || Number(!!error || total + skipped === 0)

  const result = total + skipped ? `${passed} of ${total + skipped}` : 'no test ran'
  const seconds = Math.round((Date.now() - start) / 1000)
  console.log(`${failed ? 'FAIL' : 'ok  '} ${file} (${result}, ${seconds} s)`)
  if (failed || skipped) console.log(output)
  sum.passed += passed
  sum.failed += failed
  sum.skipped += skipped
}

async function work() {
  while (files.length) await runFile(files.shift())
}

// Browsers run one at a time.
await Promise.all(Array.from({ length: values.quick ? availableParallelism() : 1 }, work))
console.log(`\n${sum.passed} passed, ${sum.failed} failed, ${sum.skipped} skipped`)
process.exitCode = sum.failed || !sum.passed ? 1 : 0
