// No draft's page is published in silence.
import { appendFileSync, existsSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { run } from '../support/blog.js'
import { command, filesIn } from '../support/command.js'
import { writeFiles } from '../support/files.js'
import { around, clone, gitIn, repository } from '../support/git.js'

const POSTS = { 'posts/index.md': 'Home', 'posts/trip/index.md': 'Trip', 'drafts/old.md': 'Secret' }

const origin = repository(POSTS)
run(origin.cwd)
around(origin.git)

/** A fresh clone has pages, and no memo. */
function published() {
  const cwd = clone(origin.git)
  return { cwd, git: gitIn(cwd) }
}

test('a page that history cannot prove gets its warning, whatever other file has its name', () => {
  const { cwd, git } = published()
  git('mv', 'posts/trip/index.md', 'drafts/index.md')
  around(git)
  const shallow = clone(git, '--depth=1')
  git('reset', '--soft', 'HEAD^')
  git('commit', '--amend', '-m', 'Squashed')
  for (const top of [shallow, cwd]) {
    assert.match(run(top).stderr, /^site.trip.index.html: warning: kept this page: .*git rm\n/)
    assert.not.match(run(top).stderr, 'warning')
    assert.is(gitIn(top)('status', '--short'), '')
  }
})

test('the preview of a draft that is moved away goes, from whichever folder it was made', () => {
  const { cwd, git } = published()
  writeFiles(cwd, { 'posts/new.md': 'Secret' })
  command([join(cwd, 'posts'), '-o', join(cwd, 'site')], { cwd: join(cwd, '..') })
  renameSync(join(cwd, 'posts/new.md'), join(cwd, 'drafts/new.md'))
  git('add', '-A')
  assert.is(run(cwd).stderr, 'Wrote 0 pages to site, removed 1\n')
  assert.is(git('status', '--short'), 'A  drafts/new.md\n')
})

test('so does that of a first draft, which leaves no post at all', () => {
  const { cwd, git } = repository({ 'README.md': '' })
  writeFiles(cwd, { 'posts/new.md': 'Secret' })
  command('posts -o site', { cwd })
  renameSync(join(cwd, 'posts'), join(cwd, 'drafts'))
  git('add', '-A')
  assert.match(run(cwd).stderr, 'removed 1')
  assert.is(git('ls-files', 'site'), '')
})

test('without --add, such a preview is removed or named by the commit that adds it', () => {
  const { cwd, git } = published()
  const hook = () => command('--staged posts -o site', { cwd }).stderr
  writeFiles(cwd, { 'posts/a.md': 'Deleted', 'posts/b.md': 'Edited' })
  command('posts -o site', { cwd })
  appendFileSync(join(cwd, 'site/b.html'), '<p>Mine</p>')
  for (const name of ['a', 'b']) rmSync(join(cwd, `posts/${name}.md`))
  assert.is(hook(), 'Wrote 0 pages to site\n')
  git('add', '-A')
  assert.match(hook(), /^site.b.html: warning: kept .*\n.*removed 1\n$/)
  assert.equal(filesIn(cwd, 'site'), ['b.html', 'index.html', 'trip/index.html'])
  // As pre-commit does for a second attempt, if the removal was not staged.
  git('checkout', 'site')
  assert.match(hook(), 'removed 1')
  around(git)
  assert.is(hook(), 'Wrote 0 pages to site\n')
})

test('a preview that git never saw goes with its draft, unless it was edited', () => {
  const { cwd, git } = published()
  writeFiles(cwd, { 'posts/a.md': 'Deleted', 'posts/b.md': 'Edited', 'posts/c.md': 'In work' })
  command('posts -o site', { cwd })
  appendFileSync(join(cwd, 'site/b.html'), '<p>Mine</p>')
  for (const name of ['a', 'b']) rmSync(join(cwd, `posts/${name}.md`))
  assert.match(run(cwd).stderr, /^site.b.html: warning: kept .*\n.*removed 1\n$/)
  assert.equal(filesIn(cwd, 'site'), ['b.html', 'c.html', 'index.html', 'trip/index.html'])
  assert.not.match(run(cwd).stderr, 'warning')
  git('add', 'site/b.html')
  assert.match(run(cwd).stderr, /^site.b.html: warning: kept/)
})

test("the hook says nothing of another folder's preview that git never saw", () => {
  const { cwd } = published()
  command('drafts -o preview', { cwd })
  rmSync(join(cwd, 'drafts/old.md'))
  assert.is(run(cwd).stderr, 'Wrote 0 pages to site\n')
})

test('a preview from the folder of drafts gets its warning once it is staged', () => {
  const { cwd, git } = published()
  command('drafts -o site', { cwd })
  assert.not.match(run(cwd).stderr, 'warning')
  git('add', '-A')
  assert.match(run(cwd).stderr, 'site/old.html: warning: kept this page')
  assert.ok(existsSync(join(cwd, 'site/old.html')))
})

test('and again if it leaves the index and comes back', () => {
  const { cwd, git } = published()
  command('drafts -o site', { cwd })
  git('add', '-A')
  run(cwd)
  git('rm', '--cached', 'site/old.html')
  assert.not.match(run(cwd).stderr, 'warning')
  git('add', '-A')
  assert.match(run(cwd).stderr, 'site/old.html: warning: kept this page')
})

test('so does one from beside a hooked file, from posts hooked elsewhere, or as a fragment', () => {
  const { cwd, git } = repository({ ...POSTS, 'README.md': '', 'secret.md': '', 'gone/a.md': '' })
  const hook = 'README.md posts -o site'
  run(cwd, hook)
  run(cwd, 'drafts -o private')
  command('secret.md drafts gone -o site --fragment', { cwd })
  rmSync(join(cwd, 'gone'), { recursive: true })
  git('add', '-A')
  assert.match(run(cwd, hook).stderr, /^site.a.html: warning: kept.*old.html, site.secret.html\n/)
})

test('a preview is noted with its posts if the pages are a repository of their own', () => {
  const { cwd, git } = repository({ ...POSTS, '.gitignore': 'site' })
  git('init', 'site')
  around(git)
  writeFiles(cwd, { 'posts/index.md': 'Secret' })
  command('posts -o site', { cwd })
  git('rm', '-f', 'posts/index.md')
  assert.match(run(cwd).stderr, 'removed 1')
})

test('the preview of an inner folder is known from the outer one, with no hook', () => {
  const { cwd } = repository(POSTS)
  command('posts/trip -o site/trip', { cwd })
  writeFiles(cwd, { 'posts/trip/index.md': 'Edited' })
  assert.is(command('posts -o site', { cwd }).stderr, 'Wrote 2 pages to site\n')
})

test.run()
