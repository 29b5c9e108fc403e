import { execFileSync } from 'node:child_process'
import { chmodSync, rmSync } from 'node:fs'
import { devNull } from 'node:os'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { CLI, command, filesIn } from './support/command.js'
import { read, snippets, temporaryFolder, writeFiles } from './support/files.js'

// Run from a hook of this project, git would otherwise act on this project's index.
for (const name of Object.keys(process.env)) if (name.startsWith('GIT_')) delete process.env[name]
process.env.GIT_CONFIG_GLOBAL = devNull

function repository(files) {
  const cwd = temporaryFolder(files)
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com']
  const git = (...args) =>
    execFileSync('git', [...identity, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' })
  git('init')
  git('add', '.')
  return { cwd, git }
}

test('the documented hook keeps the committed pages current', () => {
  const { cwd, git } = repository({
    'posts/my café.md': '1',
    'posts/deep/b.md': '2',
    'README.md': '3',
  })
  const hook = snippets('docs/command.md').at(-1)
  const run = `"${process.execPath}" "${CLI}"`
  writeFiles(cwd, { '.git/hooks/pre-commit': hook.replace('npx markdown-it-bionic', run) })
  chmodSync(join(cwd, '.git/hooks/pre-commit'), 0o755)
  function commit() {
    git('commit', '--allow-empty', '-m', 'Change')
    return git('ls-tree', '-rz', '--name-only', 'HEAD', 'site').split('\0').filter(Boolean)
  }

  assert.equal(commit(), ['site/deep/b.html', 'site/my café.html'])

  writeFiles(cwd, { 'posts/deep/b.md': '100' })
  git('add', 'posts')
  writeFiles(cwd, { 'posts/deep/b.md': '200', 'posts/untracked.md': '' })
  git('mv', 'posts/my café.md', 'posts/né.md')
  assert.equal(commit(), ['site/deep/b.html', 'site/né.html'])
  assert.match(git('show', 'HEAD:site/deep/b.html'), '<p>100</p>')

  writeFiles(cwd, { 'posts/né.md': '---\na: [\n---\n' })
  git('add', 'posts/né.md')
  assert.throws(commit, /posts\/né.md:3: invalid front matter/)

  git('rm', '-rf', 'posts')
  rmSync(join(cwd, 'posts'), { recursive: true })
  assert.equal(commit(), [])
  assert.equal(commit(), [])
})

test('converts only what is staged, from a subfolder too', () => {
  const { cwd, git } = repository({ 'blog/old.md': '1', 'notes/a.md': '2' })
  git('commit', '-m', 'First')
  writeFiles(cwd, { 'blog/new.md': '[](old.md)', 'notes/b.md': '3', 'top.md': '4' })
  git('add', '.')
  rmSync(join(cwd, 'blog/new.md'))
  const blog = { cwd: join(cwd, 'blog') }

  assert.is(command('--staged -o ../out', blog).stderr, 'Wrote ../out/new.html\n')
  assert.match(read(cwd, 'out/new.html'), 'href="old.html"')
  assert.is(command('--staged ../notes ../top.md -o other', blog).status, 0)
  assert.equal(filesIn(cwd, 'blog/other'), ['b.html', 'top.html'])
  assert.match(command('--staged typo -o ../out', blog).stderr, 'typo: warning: no such file')
})

test('a staged post does not take the page of a committed one', () => {
  const { cwd, git } = repository({ 'a.markdown': '1' })
  git('commit', '-m', 'First')
  writeFiles(cwd, { 'a.md': '2' })
  git('add', '.')
  const { status, stderr } = command('--staged -o out', { cwd })
  assert.is(status, 1)
  assert.match(stderr, 'a.md:1: out/a.html is already the page of a.markdown')
})

test('outside a repository it says so', () => {
  const env = { ...process.env, LC_ALL: 'C' }
  const { status, stderr } = command('--staged -o out', { cwd: temporaryFolder(), env })
  assert.is(status, 2)
  assert.match(stderr, /--staged: .*not a git repository/)
})

test.run()
