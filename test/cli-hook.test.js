// The documented hook, in real commits. After each, the pages must be those of a fresh conversion.
import { statSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { command, filesIn } from './support/command.js'
import { read, snippets, temporaryFolder, writeFiles } from './support/files.js'
import { gitIn, repository, setHook } from './support/git.js'

const HOOK = snippets('docs/command.md').find((code) => code.startsWith('#!/bin/sh'))
const BAD = '---\na: [\n---\n'
const OWN = { 'site/about.html': '<h1>Mine</h1>', 'site/empty.html': '' }

function filesOfCommit(git, folder) {
  const names = git('ls-tree', '-rz', '--name-only', 'HEAD', folder).split('\0').filter(Boolean)
  return Object.fromEntries(names.map((name) => [name, git('show', `HEAD:./${name}`)]))
}

function assertMatches(git, flags = '') {
  const cwd = temporaryFolder({ ...filesOfCommit(git, 'posts'), ...OWN })
  command(`posts -o site ${flags}`, { cwd })
  const expected = filesIn(cwd, 'site').map((name) => [`site/${name}`, read(cwd, 'site', name)])
  assert.equal(filesOfCommit(git, 'site'), Object.fromEntries(expected))
}

/** A blog whose first commit the hook has seen. */
function blog() {
  const { cwd, git } = repository({
    'posts/a é.md': 'First [link](deep/)',
    'posts/deep/b.md': 'Second',
    ...OWN,
  })
  setHook(cwd, HOOK)
  function commit(...args) {
    git('commit', '--allow-empty', '-m', 'Change', ...args)
    assertMatches(git)
  }
  function stage(files) {
    writeFiles(cwd, files)
    git('add', ...Object.keys(files))
  }
  // An empty message stops the commit after the hook has run.
  const abort = (...args) =>
    assert.throws(() => git('commit', '-m', '', ...args), /empty commit message/)
  commit()
  return { cwd, git, commit, stage, abort }
}

test('a rename, a partly staged post, a new folder post and --amend', () => {
  const { cwd, git, commit, stage } = blog()
  git('mv', 'posts/a é.md', 'posts/c.md')
  stage({ 'posts/deep/b.md': 'Staged' })
  writeFiles(cwd, {
    'posts/deep/b.md': 'Unstaged',
    'posts/later.md': 'Later',
    'site/notes.txt': '',
  })
  git('add', '-N', 'posts/later.md')
  commit()
  stage({ 'posts/deep/index.md': 'Index' })
  commit('--amend')
  assert.is(git('status', '--short', 'site'), '?? site/notes.txt\n')
})

test('git commit -a and git commit PATH', () => {
  const { cwd, git, commit, stage } = blog()
  writeFiles(cwd, { 'posts/deep/b.md': 'All' })
  commit('-a')
  stage({ 'posts/waiting.md': 'Not yet' })
  writeFiles(cwd, { 'posts/deep/b.md': 'Only' })
  commit('posts/deep/b.md')
  assert.is(git('status', '--short'), 'A  posts/waiting.md\n')
  commit()
})

test('what an aborted commit left behind is mended', () => {
  const { cwd, git, commit, stage, abort } = blog()
  stage({ 'posts/draft.md': 'Draft', 'posts/moved.md': 'Draft', 'posts/deep/b.md': 'Draft' })
  git('rm', 'posts/a é.md')
  abort()
  git('reset', 'posts')
  git('checkout', 'posts')
  stage({ 'drafts/moved.md': 'Draft' })
  commit()

  git('rm', '--cached', 'posts/a é.md')
  writeFiles(cwd, { 'posts/deep/b.md': 'Draft' })
  abort('-a')
  git('reset', 'posts')
  git('checkout', 'posts')
  git('add', 'site')
  commit()
  assert.is(git('status', '--short', 'site'), '')
})

test('a bad post stops the commit and stages no page of its own', () => {
  const { git, commit, stage } = blog()
  stage({ 'posts/bad.md': BAD, 'posts/deep/b.md': BAD, 'posts/good.md': 'Good' })
  assert.throws(commit, /posts\/bad.md:3: invalid front matter/)
  assert.is(git('diff', '--cached', '--name-only', 'site'), 'site/good.html\n')
  git('reset', 'posts')
  commit()
})

test('commits that went around the hook, and new flags, are caught up with', () => {
  const { cwd, git, commit, stage } = blog()
  commit()
  stage({ 'posts/deep/b.md': 'Unseen', 'posts/new.md': 'Unseen' })
  git('rm', 'posts/a é.md')
  git('commit', '--no-verify', '-m', 'Around')
  commit()
  setHook(cwd, HOOK.replace('--add', '--add --fixation 5'))
  git('commit', '--allow-empty', '-m', 'Flags')
  assertMatches(git, '--fixation 5')
})

test('only what must be is rendered, in a fresh clone too', () => {
  const clone = temporaryFolder()
  blog().git('clone', '.', clone)
  writeFiles(clone, { 'posts/deep/b.md': 'Changed' })
  gitIn(clone)('add', 'posts')
  const before = statSync(join(clone, 'site/a é.html')).mtimeMs
  assert.is(
    command('--staged --add posts -o site', { cwd: clone }).stderr,
    'Wrote site/deep/b.html\n',
  )
  assert.is(statSync(join(clone, 'site/a é.html')).mtimeMs, before)
})

test('a hook that changes folder, in a linked worktree too', () => {
  const own = Object.entries(OWN).map(([name, text]) => [`blog/${name}`, text])
  const { cwd, git } = repository({ 'blog/posts/a.md': 'First', ...Object.fromEntries(own) })
  setHook(cwd, HOOK.replace('npx', 'cd blog && npx'))
  git('commit', '-m', 'First')
  const linked = join(temporaryFolder(), 'linked')
  git('worktree', 'add', linked)
  for (const top of [cwd, linked]) {
    for (const args of [[], ['-a'], ['blog/posts/a.md']]) {
      writeFiles(top, { 'blog/posts/a.md': `Changed by ${args}` })
      if (!args.length) gitIn(top)('add', 'blog/posts')
      gitIn(top)('commit', '-m', 'Change', ...args)
      assertMatches(gitIn(join(top, 'blog')))
      assert.is(gitIn(top)('status', '--short'), '')
    }
  }
})

test('fragments with no marks go with their posts, after an aborted commit too', () => {
  const { cwd, git } = repository({ 'posts/a.md': 'Kept', 'posts/b.md': 'Deleted', ...OWN })
  const flags = '--fragment --opt-in'
  setHook(cwd, HOOK.replace('--add', `--add ${flags}`))
  git('commit', '-m', 'First')
  writeFiles(cwd, { 'posts/draft.md': 'Draft' })
  git('add', 'posts')
  assert.throws(() => git('commit', '-m', ''), /empty commit message/)
  git('reset', 'posts')
  git('rm', 'posts/b.md')
  git('commit', '-m', 'Second')
  assertMatches(git, flags)
})

test('--add refuses a folder outside the repository', () => {
  const { status, stderr } = command(['--staged', '--add', '-o', temporaryFolder()], {
    cwd: repository({ 'a.md': '' }).cwd,
  })
  assert.is(status, 2)
  assert.match(stderr, '--add needs an --out-dir inside the repository')
})

test('two runs may share a folder of pages', () => {
  const { cwd, git } = repository({ 'posts/a.md': 'One', 'notes/b.md': 'Two' })
  setHook(cwd, `${HOOK}${HOOK.replace('posts', 'notes')}`)
  for (const message of ['First', 'Second']) git('commit', '--allow-empty', '-m', message)
  assert.equal(Object.keys(filesOfCommit(git, 'site')), ['site/a.html', 'site/b.html'])
})

test.run()
