// A blog with the documented hook. After each commit, its pages must be those of a fresh conversion.
import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import * as assert from 'uvu/assert'
import { command, filesIn, offline } from './command.js'
import { read, snippets, temporaryFolder, writeFiles } from './files.js'
import { repository, setHook } from './git.js'

export const HOOK = snippets('docs/command.md').find((code) => code.startsWith('#!/bin/sh'))
export const MEMOS = '.git/markdown-it-bionic'
export const OWN = { 'site/about.html': '<h1>Mine</h1>', 'site/empty.html': '' }

export function filesOfCommit(git, folder) {
  const names = git('ls-tree', '-rz', '--name-only', 'HEAD', folder).split('\0').filter(Boolean)
  return Object.fromEntries(names.map((name) => [name, git('show', `HEAD:./${name}`)]))
}

/** By the posts and the flags. Many tests start from the same, and each conversion is a process. */
const conversions = new Map()

export function freshPages(git, flags) {
  const posts = filesOfCommit(git, 'posts')
  const key = JSON.stringify([posts, flags])
  if (!conversions.has(key)) {
    const cwd = temporaryFolder({ ...posts, ...OWN })
    command(`posts -o site ${flags}`, { cwd })
    const pages = filesIn(cwd, 'site').map((name) => [`site/${name}`, read(cwd, 'site', name)])
    conversions.set(key, Object.fromEntries(pages))
  }
  return conversions.get(key)
}

export const assertMatches = (git, flags = '') =>
  assert.equal(filesOfCommit(git, 'site'), freshPages(git, flags))

function firstBlog() {
  const { cwd, git } = repository({
    'posts/a é.md': 'First [link](deep/)',
    'posts/deep/b.md': 'Second',
    ...OWN,
  })
  setHook(cwd, HOOK)
  git('commit', '-m', 'First')
  assertMatches(git)
  const backup = temporaryFolder()
  cpSync(cwd, backup, { recursive: true })
  return { cwd, git, backup }
}

let first

/** A blog whose first commit the hook has seen. It replaces the last, as a memo holds full paths. */
export function blog() {
  first ??= firstBlog()
  const { cwd, git, backup } = first
  rmSync(cwd, { recursive: true })
  cpSync(backup, cwd, { recursive: true })
  git('update-index', '--refresh')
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
  return { cwd, git, commit, stage, abort }
}

/** The hook's command, and the commands of git that it ran. */
export function runTraced(cwd) {
  const trace = join(temporaryFolder(), 'trace')
  const env = { ...offline(), GIT_TRACE: trace }
  return { ...command('--staged --add posts -o site', { cwd, env }), trace: read(trace) }
}

/** The hook's command, with no commit. */
export const run = (cwd, args = 'posts -o site') => command(`--staged --add ${args}`, { cwd })
