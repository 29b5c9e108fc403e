// Runs each test file in a process of its own. uvu alone exits 0 when a file forgets `test.run()`;
// here a file that runs no test fails.
import { execFile } from 'node:child_process'
import { readFileSync, readdirSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { parseArgs, stripVTControlCharacters } from 'node:util'

const TIME_OUT = 15 * 60_000
// What a file needs shows in the helpers that it imports.
const NEEDS_BROWSER = /support\/(browser|engines|reading-mode)\.js/
/** It builds a site, makes real commits or packs the package. */
const TAKES_LONG = /support\/(sites|git)\.js|'pack'/

const needsBrowser = (file) => NEEDS_BROWSER.test(readFileSync(file, 'utf8'))
const takesLong = (file) =>
  file.includes('pathological') || TAKES_LONG.test(readFileSync(file, 'utf8'))
const isQuick = (file) => !needsBrowser(file) && !takesLong(file)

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
  const [hasFailed, ...streams] = await new Promise((done) => {
    const options = { timeout: TIME_OUT, maxBuffer: Infinity }
    // A file that the time limit ends may still exit with 0.
    const child = execFile(process.execPath, [file], options, (error, ...streams) =>
      done([!!error || child.killed, ...streams]),
    )
  })
  const output = stripVTControlCharacters(streams.join(''))
  const count = (label) => Number(output.match(new RegExp(`^ +${label}: +(\\d+)`, 'm'))?.[1] ?? 0)
  const [total, passed, skipped] = ['Total', 'Passed', 'Skipped'].map(count)
  const failed = total - passed || Number(hasFailed || total + skipped === 0)

  const result = total + skipped ? `${passed} of ${total + skipped}` : 'no test ran'
  const seconds = Math.round((Date.now() - start) / 1000)
  console.log(`${failed ? 'FAIL' : 'ok  '} ${file} (${result}, ${seconds} s)`)
  if (failed || skipped) console.log(output)
  sum.passed += passed
  sum.failed += failed
  sum.skipped += skipped
}

async function runAll(queue) {
  while (queue.length) await runFile(queue.shift())
}

// Browsers run one at a time, on one core. The other cores take the rest, the long files first.
const withBrowser = files.filter(needsBrowser)
const others = files.filter((file) => !withBrowser.includes(file))
others.sort((one, other) => takesLong(other) - takesLong(one))
await Promise.all([
  runAll(withBrowser).then(() => runAll(others)),
  ...Array.from({ length: availableParallelism() - 1 }, () => runAll(others)),
])
console.log(`\n${sum.passed} passed, ${sum.failed} failed, ${sum.skipped} skipped`)
process.exitCode = sum.failed || !sum.passed ? 1 : 0
