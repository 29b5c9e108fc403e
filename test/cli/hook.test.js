// The documented hook, in real commits. After each, the pages must be those of a fresh conversion.
import { createHash } from 'node:crypto'
import { existsSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { command, filesIn } from '../support/command.js'
import { read, snippets, temporaryFolder, writeFiles } from '../support/files.js'
import { gitIn, repository, setHook } from '../support/git.js'
import { RUNS } from '../support/random.js'

const HOOK = snippets('docs/command.md').find((code) => code.startsWith('#!/bin/sh'))
const BAD = '---\na: [\n---\n'
const MEMOS = '.git/markdown-it-bionic'
const OWN = { 'site/about.html': '<h1>Mine</h1>', 'site/empty.html': '' }

function filesOfCommit(git, folder) {
  const names = git('ls-tree', '-rz', '--name-only', 'HEAD', folder).split('\0').filter(Boolean)
  return Object.fromEntries(names.map((name) => [name, git('show', `HEAD:./${name}`)]))
}

function freshPages(git, flags) {
  const cwd = temporaryFolder({ ...filesOfCommit(git, 'posts'), ...OWN })
  command(`posts -o site ${flags}`, { cwd })
  return Object.fromEntries(
    filesIn(cwd, 'site').map((name) => [`site/${name}`, read(cwd, 'site', name)]),
  )
}

const assertMatches = (git, flags = '') =>
  assert.equal(filesOfCommit(git, 'site'), freshPages(git, flags))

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

test('only what differs is written and reported, in a fresh clone too', () => {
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

test('a draft from an aborted commit does not outlast a commit around the hook', () => {
  for (const note of [undefined, '{"checked":"0","staged":["site/about.html"]}', '{']) {
    const { cwd, git, commit, stage, abort } = blog()
    stage({ 'posts/deep/b.md': 'Secret' })
    abort()
    stage({ 'posts/deep/b.md': 'Final' })
    git('commit', '--no-verify', '-m', 'Around')
    const [name] = filesIn(cwd, '.git/markdown-it-bionic')
    if (note) writeFiles(cwd, { [`.git/markdown-it-bionic/${name}`]: note })
    else rmSync(join(cwd, '.git/markdown-it-bionic'), { recursive: true })
    commit()
  }
})

test('the page of a draft goes, with the note or with the draft still on disk', () => {
  for (const gone of ['.git/markdown-it-bionic', 'posts/draft.md']) {
    const { cwd, git, commit, stage, abort } = blog()
    stage({ 'posts/draft.md': 'Draft' })
    abort()
    git('reset', 'posts')
    stage({ 'drafts/draft.md': 'Draft' })
    // Neither this draft nor the note makes the site's own file ours.
    writeFiles(cwd, { 'posts/about.md': 'Mine' })
    rmSync(join(cwd, gone), { recursive: true })
    commit()
  }
})

const run = (cwd, args = 'posts -o site') => command(`--staged --add ${args}`, { cwd })

test('an ignored page is written, and staged only if git tracks it', () => {
  const { cwd, git } = repository({ 'posts/private/old.md': '1' })
  run(cwd)
  const posts = ['a', 'private/b', 'private/c', 'private/old'].map((name) => [
    `posts/${name}.md`,
    '2',
  ])
  writeFiles(cwd, { ...Object.fromEntries(posts), '.gitignore': 'site/private/' })
  git('add', 'posts')
  assert.equal(run(cwd).stderr.split('\n'), [
    'site/private/b.html: warning: git ignores this page and 1 more: written, but not staged',
    'Wrote 4 pages to site',
    '',
  ])
  assert.is(git('ls-files', 'site'), 'site/a.html\nsite/private/old.html\n')
  assert.match(git('show', ':site/private/old.html'), '<p>2</p>')
  assert.match(read(cwd, 'site/private/b.html'), '<p>2</p>')
  assert.is(run(cwd).stderr, 'Wrote 0 pages to site\n')
})

test('a link to what is on disk but not in the commit gives a warning, once', () => {
  const { cwd } = repository({
    'posts/a.md': '[](b.md) ![](c.png) [](d/) [](d/e.png)',
    'posts/d/e.png': '',
  })
  writeFiles(cwd, { 'posts/b.md': '', 'posts/c.png': '' })
  assert.equal(run(cwd).stderr.match(/warning.*/g), [
    'warning: not in the commit: b.md',
    'warning: not in the commit: c.png',
  ])
  assert.is(run(cwd).stderr, 'Wrote 0 pages to site\n')
})

test("git's settings for line ends stop no commit", () => {
  const { cwd, git } = repository({ 'posts/a.md': 'One\r\n' })
  for (const name of ['autocrlf', 'safecrlf']) git('config', `core.${name}`, 'true')
  setHook(cwd, HOOK)
  git('commit', '-m', 'First')
  rmSync(join(cwd, 'site'), { recursive: true })
  git('checkout', 'site')
  assert.match(read(cwd, 'site/a.html'), '\r\n')
  assert.is(run(cwd).stderr, 'Wrote 0 pages to site\n')
})

test("a refusal by git is given in git's words", () => {
  const { cwd } = repository({ 'posts/a.md': 'One' })
  writeFiles(cwd, { '.git/index.lock': '' })
  const { status, stderr } = run(cwd)
  assert.is(status, 1)
  assert.match(stderr, /^markdown-it-bionic: git: .*index\.lock.*\n$/)
})

test('no name is taken for a pattern, also where git is told how to read those', () => {
  const files = { ':p*/[a].md': '1', ':p*/a.md': '2', ':p*/*.md': '3', 'px/b.md': '4' }
  const { cwd, git } = repository({ ...files, '.gitignore': '/:s*/a.html' })
  setHook(cwd, HOOK.replace('posts', "':p*'").replace(' site', " ':s[x]' --fragment"))
  git('--literal-pathspecs', 'commit', '-m', 'First')
  const pages = () => git('ls-files').match(/.*html/g)
  assert.equal(pages(), [':s[x]/*.html', ':s[x]/[a].html'])
  git('--literal-pathspecs', 'rm', ':p*/*.md')
  git('--icase-pathspecs', 'commit', '-m', 'Second')
  assert.equal(pages(), [':s[x]/[a].html'])
})

test('a post that is too long does not garble the next', () => {
  const { cwd } = repository({ 'posts/a.md': 'x'.repeat(1e6), 'posts/b.md': '1', 'posts/c.md': '' })
  assert.is(run(cwd, 'posts -o site --fragment --max-length 9').status, 1)
  assert.equal([read(cwd, 'site/b.html'), read(cwd, 'site/c.html')], ['<p>1</p>\n', ''])
})

const KEPT = /warning: kept/g

test('a copy of a page stays, edited or not, with one warning', () => {
  const { cwd, git, stage } = blog()
  const page = read(cwd, 'site/deep/b.html')
  const copies = { 'site/404.html': page.replace('Seco', 'Lost'), 'site/b.html': page }
  stage(copies)
  const { stderr } = run(cwd)
  assert.match(
    stderr,
    /^site\/404.html: warning: kept this page.*git rm\nsite\/b.html: warning: kept/,
  )
  git('rm', '-f', 'posts/deep/b.md')
  assert.is(
    run(cwd).stderr,
    'posts/a é.md:1: warning: no such file: deep/\nWrote 0 pages to site, removed 1\n',
  )
  for (const [name, text] of Object.entries(copies)) assert.is(git('show', `:${name}`), text)

  stage({ 'posts/404.md': 'New' })
  assert.match(run(cwd).stderr, 'site/404.html was not written by this command')
})

test('an edited page outlasts its post, also if the edit is only staged', () => {
  for (const flags of ['', '--fragment']) {
    const { cwd, git } = repository({ 'posts/a.md': 'One', 'posts/b.md': 'Two', 'posts/c.md': '' })
    const args = `posts -o site ${flags}`
    run(cwd, args)
    git('commit', '-m', 'First')
    const [a, b] = ['a', 'b'].map((name) => read(cwd, `site/${name}.html`))
    writeFiles(cwd, { 'site/a.html': `${a}<p>Mine</p>\n`, 'site/b.html': `${b}<p>Mine</p>\n` })
    git('add', 'site/b.html')
    writeFiles(cwd, { 'site/b.html': b })
    git('rm', 'posts/a.md', 'posts/b.md')
    assert.is(run(cwd, args).stderr.match(KEPT).length, 2)
    assert.match(read(cwd, 'site/a.html'), 'Mine')
    assert.match(git('show', ':site/b.html'), 'Mine')
  }
})

test('pages stay when their posts become a submodule, move away or leave the index', () => {
  const submodule = (git) =>
    git('update-index', '--add', '--cacheinfo', `160000,${git('rev-parse', 'HEAD').trim()},posts`)
  for (const move of [
    (git) => (git('rm', '-r', 'posts'), submodule(git)),
    (git) => git('mv', 'posts', 'content'),
    (git) => git('rm', '-r', '--cached', 'posts'),
  ]) {
    const { cwd, git } = blog()
    move(git)
    assert.match(run(cwd).stderr, 'warning: kept this page and 1 more: the post is not in')
    git('commit', '-m', 'Moved')
    assert.not.match(run(cwd).stderr, KEPT)
    const clone = temporaryFolder()
    git('clone', '.', clone)
    run(clone)
    for (const folder of [cwd, clone]) assert.is(gitIn(folder)('status', '--short', 'site'), '')
    assert.is(filesIn(clone, 'site').length, 4)
  }
})

test("a deleted post's page goes in a fresh clone, after a commit around the hook", () => {
  const { git } = blog()
  git('mv', 'posts/deep/b.md', 'b.md')
  git('commit', '--no-verify', '-m', 'Around')
  const clone = temporaryFolder()
  git('clone', '.', clone)
  run(clone)
  assert.is(gitIn(clone)('status', '--short'), 'D  site/deep/b.html\n')
})

test('pages and the memo of version 0.2 are known, and brought up to date', () => {
  const { cwd, git, commit, stage } = blog()
  stage({ 'posts/noted.md': 'Noted', 'posts/deleted.md': 'Deleted' })
  commit()
  const old = filesIn(cwd, 'site').map((name) => [
    `site/${name}`,
    read(cwd, 'site', name).replace(/<meta name="markdown-it-bionic".*\n/, ''),
  ])
  stage(Object.fromEntries(old))
  git('rm', 'posts/noted.md')
  git('commit', '--no-verify', '-m', 'Old')
  const digest = createHash('sha256').update(read(cwd, 'site/noted.html')).digest('hex')
  const memo = JSON.stringify({ pages: { [join(cwd, 'site/noted.html')]: digest.slice(0, 16) } })
  writeFiles(cwd, { [`${MEMOS}/${filesIn(cwd, MEMOS)[0]}`]: memo })
  git('rm', 'posts/deleted.md')
  commit()
})

test('a page that git is told not to look at stays in the commit, and is kept current', () => {
  for (const bit of ['--skip-worktree', '--assume-unchanged']) {
    const { cwd, git, commit, stage } = blog()
    git('update-index', bit, 'site/deep/b.html')
    const status = git('ls-files', '-v', 'site')
    rmSync(join(cwd, 'site/deep/b.html'))
    rmSync(join(cwd, MEMOS), { recursive: true })
    commit()
    stage({ 'posts/deep/b.md': 'Changed' })
    commit()
    assert.is(git('ls-files', '-v', 'site'), status)
  }
})

test('a page that is current on disk, but not in the index, is staged', () => {
  const { cwd, git, commit, stage } = blog()
  stage({ 'posts/deep/b.md': 'Changed' })
  command('posts -o site', { cwd })
  commit()
  // And one that is current in the index alone is written again.
  rmSync(join(cwd, 'site/deep/b.html'))
  writeFiles(cwd, { 'site/a é.html': read(cwd, 'site/a é.html').replace('Firs', 'Las') })
  commit()
  assert.is(git('status', '--short'), '')
})

test('a post is converted as its smudge filter gives it', () => {
  const { cwd, git } = repository({ '.gitattributes': '*.md filter=shift' })
  git('config', 'filter.shift.clean', 'tr 0-8 1-9')
  git('config', 'filter.shift.smudge', 'tr 1-9 0-8')
  writeFiles(cwd, { 'posts/a b.md': '123' })
  git('add', 'posts')
  run(cwd, 'posts -o site --fragment')
  assert.equal([git('show', ':posts/a b.md'), read(cwd, 'site/a b.html')], ['234', '<p>123</p>\n'])
})

test('a commit warns of the links that it kills, once, with the memo or without', () => {
  for (const hasMemo of [true, false]) {
    const { cwd, git } = repository({
      'posts/a.md': '',
      'posts/b.md': '\n[a](a.md)',
      'posts/d.md': '[](x.md)',
    })
    run(cwd)
    git('commit', '-m', 'First')
    if (!hasMemo) rmSync(join(cwd, MEMOS), { recursive: true })
    git('mv', 'posts/a.md', 'posts/c.md')
    assert.equal(run(cwd).stderr.match(/.*warning.*/g), [
      'posts/b.md:2: warning: no such file: a.md',
    ])
    git('commit', '-m', 'Second')
    assert.not.match(run(cwd).stderr, 'warning')
  }
})

test('a commit reads only the posts that it affects', () => {
  const { cwd, git, commit, stage } = blog()
  stage({ 'posts/far.md': 'Far [b](deep/b.md)', 'posts/near.md': '[b](deep/b.md#Up)' })
  commit()
  // Without its blob, this post cannot be converted.
  const blob = git('rev-parse', ':posts/far.md').trim()
  rmSync(join(cwd, '.git/objects', blob.slice(0, 2), blob.slice(2)))
  stage({ 'posts/deep/b.md': '# Up', 'posts/deep/index.md': 'New' })
  assert.is(run(cwd).stderr, 'Wrote 4 pages to site\n')
  assert.match(read(cwd, 'site/near.html'), 'b.html#up')
  assert.match(run(cwd, 'posts -o site --fixation 2').stderr, 'posts/far.md: git cannot read')
})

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
  const hook = () => setHook(cwd, HOOK.replace('--add', `--add ${flags}`))
  const stage = (files) => (writeFiles(cwd, files), git('add', ...Object.keys(files)))
  const make = (name, text) => (others.set(name, text), stage({ [name]: text }))
  const pageAt = (at) => ((pages) => `site/${pages[at % pages.length]}`)(filesIn(cwd, 'site'))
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
    flags: (next) => ((flags = next), hook()),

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
      ;[cwd, git] = [clone, gitIn(clone)]
      hook()
    },
  }
  for (const [action, ...values] of steps) {
    try {
      actions[action](...values)
    } catch (error) {
      // Git refuses what makes no sense here, such as deleting a post that is not there.
      if (!error.status) throw error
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
