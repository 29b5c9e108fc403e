import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT, temporaryFolder } from './support/files.js'

function runSuite(files, ...args) {
  const options = { cwd: temporaryFolder(files), encoding: 'utf8', timeout: 300_000 }
  const { status, stdout } = spawnSync(
    process.execPath,
    [join(ROOT, 'test/run.js'), ...args],
    options,
  )
  return [status, stdout.trim().split('\n').at(-1)]
}

const suite = (body) => `import('${import.meta.resolve('uvu')}').then(({ test }) => { ${body} })`
const passing = { 'test/a.test.js': suite("test('a', () => {}); test.run()") }

test('the runner passes a passing file', () => {
  assert.equal(runSuite(passing), [0, '1 passed, 0 failed, 0 skipped'])
})

test('the runner fails a file that fails, crashes or runs no test', () => {
  for (const body of ["test('b', () => missing); test.run()", 'missing', "test('b', () => {})"]) {
    assert.equal(runSuite({ ...passing, 'test/b.test.js': suite(body) }), [
      1,
      '1 passed, 1 failed, 0 skipped',
    ])
  }
})

test('the runner looks in folders, and --quick leaves out what needs a browser', () => {
  const files = { ...passing, 'test/deep/b.test.js': `import '../${'support'}/browser.js'` }
  assert.equal(runSuite(files), [1, '1 passed, 1 failed, 0 skipped'])
  assert.equal(runSuite(files, '--quick'), [0, '1 passed, 0 failed, 0 skipped'])
})

test('the runner fails a file that exits with an error after its tests have passed', () => {
  const body = "test('b', () => {}); test.run(); process.on('exit', () => (process.exitCode = 3))"
  assert.equal(runSuite({ 'test/b.test.js': suite(body) }), [1, '1 passed, 1 failed, 0 skipped'])
})

test('--quick leaves out what takes long', () => {
  const files = { ...passing, 'test/b.test.js': `import './${'support'}/git.js'` }
  assert.equal(runSuite(files, '--quick'), [0, '1 passed, 0 failed, 0 skipped'])
})

test('the runner fails when there is no test file', () => {
  assert.is(runSuite({ 'test/notes.txt': '' })[0], 1)
})

test('a missing engine is skipped with a line that says so, and fails in CI', () => {
  const run = (CI) =>
    spawnSync(process.execPath, ['test/reading-mode/whole-words.test.js'], {
      cwd: ROOT,
      encoding: 'utf8',
      env: { ...process.env, CI, ENGINE: 'Firefox', FIREFOX_PATH: 'missing' },
    })
  assert.match(run('').stdout, /Firefox is not installed.*Its tests are skipped/)
  assert.equal([run('').status, run('true').status], [0, 1])
})

test.run()
