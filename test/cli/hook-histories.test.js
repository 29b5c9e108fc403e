// The hook in random histories.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  HOOK,
  MEMOS,
  assertMatches,
  blog,
  filesOfCommit,
  freshPages,
  run,
} from '../support/blog.js'
import { filesIn } from '../support/command.js'
import { read, temporaryFolder, writeFiles } from '../support/files.js'
import { gitIn, setHook } from '../support/git.js'
import { RUNS } from '../support/random.js'

const BLOCKED = 'The hook has blocked the commit'
const FLAGS = ['', '--fixation 5', '--fragment', '--fragment --opt-in']
const name = fc.constantFrom('posts/a.md', 'posts/b.md', 'posts/deep/index.md', 'drafts/a.md')
const text = fc.constantFrom(
  'Secret',
  'Final',
  '[To](deep/) [b](b.md#Up)',
  '# Up',
  '[x]\n\n\n\n[x]: /y',
)
const step = fc.oneof(
  { arbitrary: fc.tuple(fc.constant('edit'), name, text), weight: 3 },
  fc.tuple(fc.constant('rename'), name, name),
  fc.tuple(fc.constantFrom('delete', 'unstage'), name),
  fc.tuple(fc.constantFrom('commit', 'amend'), fc.boolean()),
  fc.tuple(fc.constantFrom('abort', 'switch', 'merge')),
  fc.tuple(fc.constant('preview')),
  fc.tuple(fc.constant('flags'), fc.constantFrom(...FLAGS)),
)

const othersStep = fc.oneof(
  fc.tuple(
    fc.constant('copyPage'),
    fc.nat(),
    fc.constantFrom('404', 'deep/a', 'old/b'),
    fc.boolean(),
  ),
  fc.tuple(fc.constant('ownFile'), fc.constantFrom('site/contact.html', 'site/deep/map.html')),
  fc.tuple(fc.constantFrom('editPage', 'spoilMemo'), fc.nat()),
  fc.tuple(fc.constantFrom('moveAway', 'clone', 'keepMemo')),
)

/** Plays the steps and a last commit. */
function play(steps) {
  let { cwd, git } = blog()
  git('branch', '-M', 'one')
  git('branch', 'other')
  const branches = ['one', 'other']
  let [flags, memos] = ['', []]
  const others = new Map()
  const verify = (isAround) => (isAround ? ['--no-verify'] : [])
  const script = () => `${HOOK.trim()} ${flags} || { echo ${BLOCKED} >&2; exit 1; }`
  const hook = () => setHook(cwd, script())
  hook()
  function stage(files) {
    writeFiles(cwd, files)
    git('add', ...Object.keys(files))
  }
  function make(name, text) {
    others.set(name, text)
    stage({ [name]: text })
  }
  function pageAt(at) {
    const pages = filesIn(cwd, 'site')
    return `site/${pages[at % pages.length]}`
  }
  const memoFiles = () => (existsSync(join(cwd, MEMOS)) ? filesIn(cwd, MEMOS) : [])
  const isThere = (name) => existsSync(join(cwd, name))
  const hasPost = (name) => !!git('ls-files', name.replace(/^site(.*)html$/, 'posts$1md'))

  /** The hook may write a post's page anew, but must leave each other file of theirs as it is. */
  function committing(...args) {
    const watched = [...others].filter(
      ([name, text]) => isThere(name) && read(cwd, name) === text && !hasPost(name),
    )
    try {
      git('commit', '--allow-empty', ...args)
    } finally {
      for (const [name, text] of watched) assert.ok(isThere(name) && read(cwd, name) === text, name)
    }
  }

  const actions = {
    edit: (name, text) => stage({ [name]: text }),
    rename(from, to) {
      const text = git('show', `:${from}`)
      git('rm', '-f', from)
      stage({ [to]: text })
    },
    delete: (name) => git('rm', '-f', name),
    unstage: (name) => git('reset', '--', name),
    commit: (isAround) => committing('-m', 'A', ...verify(isAround)),
    amend: (isAround) => committing('--amend', '-m', 'B', ...verify(isAround)),
    abort: () => committing('-m', ''),
    switch: () => git('checkout', '-f', branches.reverse()[0]),
    merge() {
      try {
        git('merge', '-X', 'theirs', '-m', 'Merge', branches[1])
      } finally {
        // A conflict that is left is resolved by taking what is on disk.
        if (git('ls-files', '--unmerged')) git('add', '-u')
      }
    },
    preview: () => run(join(cwd, 'site'), `../posts -o . ${flags}`),
    flags(next) {
      flags = next
      hook()
    },

    copyPage: (at, name, edits) =>
      make(`site/${name}.html`, read(cwd, pageAt(at)) + (edits ? '<p>Mine</p>\n' : '')),
    ownFile: (name) => make(name, '<p><strong class="bionic">Min</strong>e</p>\n'),
    // Only a page can show an edit that has been committed.
    editPage(at) {
      const text = read(cwd, pageAt(at))
      if (text.includes('generator')) make(pageAt(at), `${text}<p>Mine</p>\n`)
    },
    keepMemo: () => (memos = memoFiles().map((name) => read(cwd, MEMOS, name))),
    spoilMemo(at) {
      const text = [memos[0], '', 'null', '{"pages":1,"recipes":{"a":null}}'][at % 4]
      for (const name of memoFiles()) writeFiles(cwd, { [`${MEMOS}/${name}`]: text ?? '{' })
    },
    moveAway: () => git('mv', 'posts/deep', 'away'),
    clone() {
      const clone = temporaryFolder()
      git('clone', '.', clone)
      cwd = clone
      git = gitIn(clone)
      hook()
    },
  }
  for (const [action, ...values] of steps) {
    try {
      actions[action](...values)
    } catch (error) {
      // Git refuses what makes no sense here, such as deleting a post that is not there.
      if (!error.status || error.stderr.includes(BLOCKED)) throw error
    }
  }
  committing('-m', 'Last')
  return { git, flags }
}

const series = (steps) => fc.array(steps, { minLength: 6, maxLength: 14 })
const FEW_RUNS = { ...RUNS, numRuns: RUNS.numRuns / 100, endOnFailure: true }

test('after any history, one commit through the hook makes its pages current', () => {
  const property = fc.property(series(step), (steps) => {
    const { git, flags } = play(steps)
    assertMatches(git, flags)
  })
  fc.assert(property, FEW_RUNS)
})

test("whatever others do, their files stay and the posts' pages are current", () => {
  const property = fc.property(series(fc.oneof(step, othersStep)), (steps) => {
    const { git, flags } = play(steps)
    const [committed, fresh] = [filesOfCommit(git, 'site'), freshPages(git, flags)]
    for (const [name, text] of Object.entries(fresh)) assert.is(committed[name], text, name)
  })
  fc.assert(property, { ...FEW_RUNS, numRuns: FEW_RUNS.numRuns * 2 })
})

test.run()
