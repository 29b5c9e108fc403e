import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { command, filesIn } from '../support/command.js'
import { repository, setHook } from '../support/git.js'
import { read, temporaryFolder, writeFiles } from '../support/files.js'

test('the first hook, with git add, keeps the committed pages current', () => {
  const { cwd, git } = repository({
    'posts/my café.md': '1',
    'posts/deep/b.md': '2',
    'README.md': '3',
  })
  setHook(cwd, '#!/bin/sh\nnpx markdown-it-bionic --staged posts --out-dir site && git add site')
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

test('the deletion of a post removes no file of someone else', () => {
  const { cwd, git } = repository({ 'index.md': 'Words', 'index.html': '<h1>Mine</h1>' })
  git('commit', '-m', 'First')
  git('rm', 'index.md')
  const { status, stderr } = command('--staged -o .', { cwd })
  assert.equal([status, read(cwd, 'index.html')], [1, '<h1>Mine</h1>'])
  assert.match(stderr, /index.html was not written by this command.*remove it with --force/)
  assert.match(command('--staged -o . --force', { cwd }).stderr, 'removed 1')
})

test('outside a repository it says so', () => {
  const env = { ...process.env, LC_ALL: 'C' }
  const { status, stderr } = command('--staged -o out', { cwd: temporaryFolder(), env })
  assert.is(status, 2)
  assert.match(stderr, /--staged: .*not a git repository/)
})

test.run()
