// The documented hook, in real commits. After each, the pages must be those of a fresh conversion.
import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { HOOK, MEMOS, OWN, assertMatches, blog, run } from '../support/blog.js'
import { command, offline } from '../support/command.js'
import { read, temporaryFolder, writeFiles } from '../support/files.js'
import { gitIn, repository, setHook } from '../support/git.js'

const BAD = '---\na: [\n---\n'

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

test('--add refuses a folder outside the repository', () => {
  const { status, stderr } = command(['--staged', '--add', '-o', temporaryFolder()], {
    cwd: repository({ 'a.md': '' }).cwd,
  })
  assert.is(status, 2)
  assert.match(stderr, '--add needs an --out-dir inside the repository')
})

test('a repository may be on a drive that only the system resolves, as with subst', () => {
  const { cwd, git } = repository({ 'posts/a.md': 'One' })
  const drive = join(temporaryFolder(), 'drive')
  symlinkSync(cwd, drive)
  const script = `const fs = require('node:fs')
    process.cwd = () => ${JSON.stringify(drive)}
    const { native } = fs.realpathSync
    fs.realpathSync = Object.assign((path) => path, { native })
    require('node:module').syncBuiltinESMExports()`
  const preload = join(temporaryFolder({ 'subst.cjs': script }), 'subst.cjs')
  const env = { ...offline(), NODE_OPTIONS: `--require "${preload}"` }
  assert.is(command('--staged --add posts -o site', { cwd, env }).stderr, 'Wrote site/a.html\n')
  assert.is(git('ls-files', 'site'), 'site/a.html\n')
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

test.run()
