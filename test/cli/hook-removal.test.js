// Which files the hook removes, and which it leaves.
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  HOOK,
  MEMOS,
  OWN,
  assertMatches,
  blog,
  filesOfCommit,
  run,
  runTraced,
} from '../support/blog.js'
import { command, filesIn } from '../support/command.js'
import { ROOT, read, temporaryFolder, writeFiles } from '../support/files.js'
import { around, clone, gitIn, repository, setHook } from '../support/git.js'

const KEPT = /warning: kept/g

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

test('two runs may share a folder of pages', () => {
  const { cwd, git } = repository({ 'posts/a.md': 'One', 'notes/b.md': 'Two' })
  setHook(cwd, `${HOOK}${HOOK.replace('posts', 'notes')}`)
  for (const message of ['First', 'Second']) git('commit', '--allow-empty', '-m', message)
  assert.equal(Object.keys(filesOfCommit(git, 'site')), ['site/a.html', 'site/b.html'])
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

test('history proves a page or a fragment, however stale, but not one with an edit', () => {
  for (const flags of ['', '--fragment', '--fragment --opt-in']) {
    const names = ['stays', 'stale', 'edited', 'late', '[*]']
    const posts = names.map((name) => [`posts/${name}.md`, 'Some words'])
    const { cwd, git } = repository({ ...Object.fromEntries(posts), 'posts/early.md': 'Words' })
    const edit = (name) => writeFiles(cwd, { [name]: `${read(cwd, name)}<p>Mine</p>\n` })
    run(cwd, `posts -o site --fixation 5 ${flags}`)
    around(git)
    edit('posts/stale.md')
    edit('site/early.html')
    around(git)
    edit('site/edited.html')
    for (const name of [...names.slice(1), 'early']) rmSync(join(cwd, `posts/${name}.md`))
    around(git)
    edit('site/late.html')
    around(git)

    const fresh = clone(git)
    assert.is(run(fresh, `posts -o site ${flags}`).status, 0)
    assert.equal(filesIn(fresh, 'site'), ['early.html', 'edited.html', 'late.html', 'stays.html'])
  }
})

test('a committed edit that adds no word keeps its page too', () => {
  const sealed = read(ROOT, 'fixtures/released/page-sealed.html')
  const redirect = (page) => page.replace('</head>', '<meta http-equiv="refresh" content="0">$&')
  const edits = {
    head: redirect,
    image: (page) => page.replace('</main>', '<img src="a.png">$&'),
    sealed: () => redirect(sealed),
  }
  const names = Object.keys(edits)
  const posts = [...names, 'stays', 'goes'].map((name) => [`posts/${name}.md`, 'Words'])
  const { cwd, git } = repository(Object.fromEntries(posts))
  run(cwd)
  for (const [name, edit] of Object.entries(edits)) {
    writeFiles(cwd, { [`site/${name}.html`]: edit(read(cwd, `site/${name}.html`)) })
  }
  around(git)
  git('rm', ...[...names, 'goes'].map((name) => `posts/${name}.md`))
  assert.is(run(cwd).stderr.match(KEPT).length, 3)
  assert.equal(filesIn(cwd, 'site'), ['head.html', 'image.html', 'sealed.html', 'stays.html'])
})

test('the page that a preview wrote goes with its post, or follows it', () => {
  const { cwd, git, commit } = blog()
  const names = ['deleted', 'renamed', 'draft', 'deep/moved']
  const write = (text, some) =>
    writeFiles(cwd, Object.fromEntries(some.map((name) => [`posts/${name}.md`, text + name])))
  const move = (from, to) => renameSync(join(cwd, from), join(cwd, to))
  write('Published', names.slice(0, 2))
  git('add', '.')
  commit()
  write('Previewed', names)
  command('posts -o site', { cwd })
  command('posts/deep -o site/deep', { cwd })

  rmSync(join(cwd, 'posts/deleted.md'))
  move('posts/renamed.md', 'posts/new.md')
  move('posts/draft.md', 'draft.md')
  move('posts/deep/moved.md', 'posts/there.md')
  move('site/deep/moved.html', 'site/there.html')
  write('Edited', ['there'])
  git('add', '.')
  commit()
})

test('a preview of other posts stays, and one outside the repository leaves no memo', () => {
  const { cwd, git } = repository({ 'posts/a.md': 'One', 'notes/b.md': 'Two' })
  command(['notes', '-o', temporaryFolder()], { cwd })
  assert.not(existsSync(join(cwd, MEMOS)))
  run(cwd)
  command('notes -o site', { cwd })
  git('rm', '-f', 'notes/b.md')
  git('add', 'site')
  run(cwd)
  assert.equal(filesIn(cwd, 'site'), ['a.html', 'b.html'])
})

test('a file that stayed is looked at again once it changes', () => {
  const { cwd, git, stage } = blog()
  const page = read(cwd, 'site/deep/b.html')
  git('rm', 'posts/deep/b.md')
  stage({ 'site/deep/b.html': `${page}Mine` })
  around(git)
  assert.match(run(cwd).stderr, KEPT)
  stage({ 'site/deep/b.html': page })
  assert.match(run(cwd).stderr, 'removed 1')
})

test('a page goes whose post was deleted on one branch while another rewrote the page', () => {
  const { cwd, git } = repository({ 'posts/a.md': 'Stays', 'posts/b.md': 'Deleted' })
  run(cwd, 'posts -o site --fixation 3')
  around(git)
  git('checkout', '-b', 'other')
  git('rm', 'posts/b.md')
  around(git)
  git('checkout', '-')
  run(cwd, 'posts -o site --fixation 5')
  around(git)
  git('merge', 'other')
  assert.match(run(clone(git)).stderr, 'removed 1')
})

test('in a shallow clone a page stays with one warning, until the history is fetched', () => {
  const { git } = blog()
  git('rm', 'posts/deep/b.md')
  around(git)
  const cwd = clone(git, '--depth=1')
  function traced() {
    const { stderr, trace } = runTraced(cwd)
    return { warns: stderr.includes('warning: kept'), searches: trace.includes('rev-list') }
  }
  assert.equal(traced(), { warns: true, searches: true })
  assert.equal(traced(), { warns: false, searches: false })
  gitIn(cwd)('fetch', '--unshallow')
  assert.match(run(cwd).stderr, 'removed 1')
})

test('a page whose text is known costs no search of the history', () => {
  const { cwd, git } = repository({ 'posts/a.md': 'One', 'posts/b.md': 'Two', 'posts/c.md': '' })
  run(cwd)
  around(git)
  rmSync(join(cwd, MEMOS), { recursive: true })
  git('rm', 'posts/a.md', 'posts/b.md')
  const { stderr, trace } = runTraced(cwd)
  assert.match(stderr, 'removed 2')
  assert.not.match(trace, /rev-list|ls-tree/)
})

test('a page that was committed before its post stays', () => {
  const { cwd, git } = repository({ 'posts/a.md': 'One' })
  const page = command('', { input: 'My own words' }).stdout
  for (const files of [{ 'site/b.html': page }, { 'posts/b.md': 'Two' }]) {
    writeFiles(cwd, files)
    git('add', '.')
    around(git)
  }
  git('rm', 'posts/b.md')
  assert.match(run(cwd).stderr, 'site/b.html: warning: kept')
  assert.is(read(cwd, 'site/b.html'), page)
})

test('a merge brings no page whose post came and went on the other branch', () => {
  const { cwd, git } = repository({ 'posts/a.md': 'One' })
  around(git)
  git('checkout', '-b', 'other')
  writeFiles(cwd, { 'posts/b.md': 'Two' })
  git('add', '.')
  run(cwd)
  around(git)
  git('rm', 'posts/b.md')
  around(git)
  git('checkout', '-')
  git('merge', '--no-ff', '--no-commit', 'other')
  rmSync(join(cwd, MEMOS), { recursive: true })
  assert.match(run(cwd).stderr, 'removed 1')
})

test('where names ignore case, a post that changes its case has one page in the index', () => {
  const { cwd, git } = repository({ 'posts/Tides.md': 'One' })
  run(cwd)
  around(git)
  git('mv', 'posts/Tides.md', 'posts/tides.md')
  // On a disk that tells the two apart, the old file stands for the one that they would share.
  mkdirSync(join(cwd, '.GIT'), { recursive: true })
  assert.is(run(cwd).stderr, 'Wrote site/tides.html, removed 1\n')
  assert.is(git('ls-files', 'site'), 'site/tides.html\n')
  for (const name of ['Tides', 'tides']) assert.ok(existsSync(join(cwd, `site/${name}.html`)))
})

test('on any disk, such a post has one file there', () => {
  const { cwd, git, commit } = blog()
  git('mv', 'posts/deep/b.md', 'posts/deep/B.md')
  commit()
  assert.is(filesIn(cwd, 'site/deep').length, 1)
})

test('a post and its page can be renamed together, and the post edited', () => {
  const { cwd, git, commit, stage } = blog()
  function rename(from, to) {
    git('mv', `posts/${from}.md`, `posts/${to}.md`)
    git('mv', `site/${from}.html`, `site/${to}.html`)
  }
  rename('deep/b', 'c')
  assert.is(command('posts -o site', { cwd }).status, 0)
  commit()
  rename('c', 'd')
  stage({ 'posts/d.md': 'Edited' })
  commit()
  rename('d', 'e')
  stage({ 'posts/e.md': 'Again' })
  around(git)
  commit()
})

test('an edited copy is not overwritten by a post of the same name in another folder', () => {
  const cwd = temporaryFolder({ 'posts/index.md': 'Top', 'posts/one/index.md': 'One' })
  command('posts -o site', { cwd })
  const copy = read(cwd, 'site/index.html').replace('</main>', '<p>Mine</p></main>')
  writeFiles(cwd, { 'site/two/index.html': copy, 'posts/two/index.md': 'Two' })
  // The same pages may be reached by other paths.
  writeFiles(cwd, { 'posts/one/index.md': 'Edited' })
  assert.is(command('posts/one -o site/one', { cwd }).status, 0)
  assert.match(
    command('posts -o site', { cwd }).stderr,
    /two.index.html may be a copy of site.index.html .*for this post; move[^]*, 1 failed/,
  )
  assert.is(read(cwd, 'site/two/index.html'), copy)
})

test('nor is it once its original has gone', () => {
  const { cwd, git, commit, stage } = blog()
  stage({ 'site/old/deep/b.html': read(cwd, 'site/deep/b.html').replace('Seco', 'Mine') })
  git('rm', 'posts/deep/b.md')
  git('commit', '-m', 'Copy')
  stage({ 'posts/old/deep/b.md': 'New' })
  assert.throws(commit, /was not written by this command for this post/)
})

test("two calls leave each other's pages alone, with one warning each in a fresh clone", () => {
  for (const flags of ['', '--fragment']) {
    const { cwd, git } = repository({
      'posts/a.md': 'One',
      'posts/b.md': 'Two',
      'notes/c.md': 'Me',
    })
    const calls = [
      ['notes', '. -o ../site'],
      ['posts', '. -o ../site'],
      ['posts', '. -o ../site/heavy --saccade 2'],
    ]
    const warningsOfAll = (top) =>
      calls.flatMap(
        ([folder, args]) =>
          run(join(top, folder), `${args} ${flags}`).stderr.match(/warning.*/g) ?? [],
      )
    assert.equal(warningsOfAll(cwd), [])
    around(git)
    // Nor does the preview of a new post get one.
    writeFiles(cwd, { 'notes/d.md': 'New' })
    command(`notes -o site ${flags}`, { cwd })
    git('add', '.')
    assert.not.match(run(cwd, `posts -o site ${flags}`).stderr, 'warning')

    const fresh = clone(git)
    gitIn(fresh)('mv', 'posts/b.md', 'notes')
    const [first, second, ...more] = warningsOfAll(fresh)
    assert.match(first, /2 more: .*another call may own.*heavy\/a.html, ..\/site\/heavy\/b.html$/)
    assert.match(second, /1 more: .*another call may own/)
    assert.equal([...more, ...warningsOfAll(fresh)], [])
    assert.is(filesIn(fresh, 'site').join(' '), 'a.html b.html c.html heavy/a.html')
  }
})

test.run()
