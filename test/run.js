// Runs each test file in a process of its own. uvu alone exits 0 when a file forgets `test.run()`;
// here a file that runs no test fails.
import { fork } from 'node:child_process'
import { once } from 'node:events'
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

let browserIsFree = Promise.resolve()

/** Browsers run one at a time: a file that asks for one has it until it ends. */
function waitForBrowser(end) {
  const turn = browserIsFree
  browserIsFree = turn.then(() => end)
  return turn
}

async function runProcess(file) {
  const child = fork(file, { silent: true })
  const end = once(child, 'close')
  const streams = [child.stdout, child.stderr]
  let output = ''
  for (const stream of streams) stream.setEncoding('utf8').on('data', (text) => (output += text))

  function stop() {
    output += '\nThe time limit ended this file.'
    child.kill()
    // A server that the file started may hold them open.
    for (const stream of streams) stream.destroy()
  }
  let timer = setTimeout(stop, TIME_OUT).unref()
  child.once('message', async () => {
    // The time limit starts anew after the wait.
    clearTimeout(timer)
    await waitForBrowser(end)
    timer = setTimeout(stop, TIME_OUT).unref()
    // A file that has ended meanwhile cannot be told, and need not be.
    child.send('Go ahead.', () => {})
  })

  const [status] = await end
  clearTimeout(timer)
  return { output: stripVTControlCharacters(output), hasFailed: status !== 0 || child.killed }
}

async function runFile(file) {
  const start = Date.now()
  const { output, hasFailed } = await runProcess(file)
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

// Two workers share the files that need a browser: while one has it, the other builds its sites.
// The other cores take the rest, the long files first.
const withBrowser = files.filter(needsBrowser)
const others = files.filter((file) => !withBrowser.includes(file))
others.sort((one, other) => takesLong(other) - takesLong(one))
await Promise.all([
  runAll(withBrowser),
  runAll(withBrowser).then(() => runAll(others)),
  ...Array.from({ length: availableParallelism() - 1 }, () => runAll(others)),
])
console.log(`\n${sum.passed} passed, ${sum.failed} failed, ${sum.skipped} skipped`)
process.exitCode = sum.failed || !sum.passed ? 1 : 0
