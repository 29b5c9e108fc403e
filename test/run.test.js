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

test('a file gets a browser only when the one before it has ended', () => {
  const turn = import.meta.resolve('./support/turn.js')
  // Each holds its turn until the other has asked for one.
  const body = (own, other) => `// ${'support'}/browser.js
    import fs from 'node:fs'
    import { browserTurn } from '${turn}'
    const turn = browserTurn()
    fs.writeFileSync('${own}', '')
    await turn
    await browserTurn()
    fs.writeFileSync('browser', '', { flag: 'wx' })
    while (!fs.existsSync('${other}')) await new Promise(setImmediate)
    process.on('exit', () => fs.rmSync('browser'))
    ${passing['test/a.test.js']}`
  const files = {
    'package.json': '{ "type": "module" }',
    'test/a.test.js': body('a', 'b'),
    'test/b.test.js': body('b', 'a'),
  }
  assert.equal(runSuite(files), [0, '2 passed, 0 failed, 0 skipped'])

  const cwd = temporaryFolder({ ...files, b: '' })
  assert.is(spawnSync(process.execPath, ['test/a.test.js'], { cwd }).status, 0, 'run alone')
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
