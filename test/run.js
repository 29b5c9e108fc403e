// Runs each test file in a process of its own. uvu alone exits 0 when a file forgets `test.run()`;
// here a file that runs no test fails.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { stripVTControlCharacters } from 'node:util'

const TIME_OUT = 10 * 60_000

const given = process.argv.slice(2)
const all = readdirSync('test').filter((name) => name.endsWith('.test.js'))
const sum = { passed: 0, failed: 0, skipped: 0 }

for (const file of given.length ? given : all.map((name) => `test/${name}`)) {
  const run = spawnSync(process.execPath, [file], {
    encoding: 'utf8',
    timeout: TIME_OUT,
    maxBuffer: Infinity,
  })
  const output = stripVTControlCharacters(run.stdout + run.stderr)
  const count = (label) => Number(output.match(new RegExp(`^ +${label}: +(\\d+)`, 'm'))?.[1] ?? 0)
  const [total, passed, skipped] = ['Total', 'Passed', 'Skipped'].map(count)
  const failed = total - passed || Number(run.status !== 0 || total + skipped === 0)

  console.log(
    `${failed ? 'FAIL' : 'ok  '} ${file} (${total + skipped ? `${passed} of ${total + skipped}` : 'no test ran'})`,
  )
  if (failed || skipped) console.log(output)
  sum.passed += passed
  sum.failed += failed
  sum.skipped += skipped
}

console.log(`\n${sum.passed} passed, ${sum.failed} failed, ${sum.skipped} skipped`)
process.exitCode = sum.failed || !sum.passed ? 1 : 0
