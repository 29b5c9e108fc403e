// What the hook converts and reports, with its memo and without.
import { createHash } from 'node:crypto'
import { existsSync, rmSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { HOOK, MEMOS, OWN, assertMatches, blog, run } from '../support/blog.js'
import { CLI, command, filesIn, offline } from '../support/command.js'
import { ROOT, read, temporaryFolder, writeFiles } from '../support/files.js'
import { clone, gitIn, repository, setHook } from '../support/git.js'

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
  const fresh = clone(blog().git)
  writeFiles(fresh, { 'posts/deep/b.md': 'Changed' })
  gitIn(fresh)('add', 'posts')
  const before = statSync(join(fresh, 'site/a é.html')).mtimeMs
  assert.is(
    command('--staged --add posts -o site', { cwd: fresh }).stderr,
    'Wrote site/deep/b.html\n',
  )
  assert.is(statSync(join(fresh, 'site/a é.html')).mtimeMs, before)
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

test('pages and the memo of version 0.2 are known, and brought up to date', () => {
  const { cwd, git, commit, stage } = blog()
  stage({ 'posts/noted.md': 'Noted', 'posts/deleted.md': 'Deleted' })
  commit()
  const old = filesIn(cwd, 'site').map((name) => [
    `site/${name}`,
    read(cwd, 'site', name).replace(/<meta name="markdown-it-bionic-page".*\n/, ''),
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

test('each flag that changes a page brings it up to date', () => {
  const { cwd } = repository({ 'posts/a.md': '<i>Some</i> \\(p\\)' })
  const pages = new Set()
  let args = 'posts -o site'
  for (const flag of ['', '--no-html', '--math brackets', '--fragment']) {
    args += ` ${flag}`
    run(cwd, args)
    pages.add(read(cwd, 'site/a.html'))
  }
  assert.is(pages.size, 4)
})

test('a new version of the command, of markdown-it or of KaTeX converts each post again', () => {
  const { cwd, git } = repository({ 'posts/a.md': 'One' })
  run(cwd)
  // Without its blob, the post cannot be converted.
  const blob = git('rev-parse', ':posts/a.md').trim()
  const object = join(cwd, '.git/objects', blob.slice(0, 2), blob.slice(2))
  rmSync(object)
  assert.is(run(cwd).status, 0)
  const memo = filesIn(cwd, MEMOS).map((name) => [`${MEMOS}/${name}`, read(cwd, MEMOS, name)])
  for (const name of ['markdown-it-bionic', 'markdown-it', 'katex']) {
    const manifest = JSON.stringify(createRequire(CLI).resolve(`${name}/package.json`))
    const upgrade = temporaryFolder({ 'upgrade.cjs': `require(${manifest}).version = '99.0.0'` })
    const env = { ...offline(), NODE_OPTIONS: `--require "${join(upgrade, 'upgrade.cjs')}"` }
    writeFiles(cwd, Object.fromEntries(memo))
    assert.match(command('--staged --add posts -o site', { cwd, env }).stderr, 'cannot read', name)
  }
})

test("a change to git's filters brings a page up to date", () => {
  const { cwd, git } = repository({ 'posts/a.md': '123' })
  run(cwd, 'posts -o site --fragment')
  writeFiles(cwd, { '.gitattributes': '*.md filter=shift' })
  for (const digit of ['7', '8']) {
    git('config', 'filter.shift.smudge', `tr 1 ${digit}`)
    run(cwd, 'posts -o site --fragment')
    assert.is(read(cwd, 'site/a.html'), `<p>${digit}23</p>\n`)
  }
})

test('an ignored page that has changed on disk is written again', () => {
  const { cwd } = repository({ 'posts/a.md': '1', '.gitignore': 'site' })
  run(cwd)
  const page = read(cwd, 'site/a.html')
  writeFiles(cwd, { 'site/a.html': page.replace('<p>1', '<p>2') })
  run(cwd)
  assert.is(read(cwd, 'site/a.html'), page)
})

function plantMemo(cwd, sample) {
  const memo = read(ROOT, 'fixtures/released', sample).replaceAll('TOP', cwd)
  const paths = JSON.stringify([join(cwd, 'posts'), join(cwd, 'site')])
  const name = createHash('sha256').update(paths).digest('hex').slice(0, 16)
  writeFiles(cwd, { [`${MEMOS}/${name}.json`]: memo })
}

test('sealed pages and the memo of version 0.3 are known, and brought up to date', () => {
  const sealed = read(ROOT, 'fixtures/released/page-sealed.html')
  const edited = sealed.replace('</main>', '<p>Mine</p></main>')
  const withPage = (page, post = 'old') => {
    const files = { [`posts/${post}.md`]: 'Some old words', [`site/${post}.html`]: page }
    const blog = repository({ ...files, 'posts/a.md': 'Stays', ...OWN })
    blog.git('commit', '-m', 'Old')
    return blog
  }
  for (const page of [sealed, edited]) {
    const { cwd, git } = withPage(page)
    run(join(cwd, 'posts'), '. -o ../site')
    git('commit', '-m', 'New')
    assertMatches(git)

    const other = withPage(page)
    other.git('rm', 'posts/old.md')
    other.git('commit', '-m', 'Around')
    run(other.cwd)
    assert.is(existsSync(join(other.cwd, 'site/old.html')), page === edited)
  }
  assert.is(run(withPage(sealed, 'renamed').cwd).status, 0)
  assert.match(run(withPage(edited, 'copy').cwd).stderr, 'copy.html was not written')

  // The memo alone knows the page of an aborted commit, and which warnings were given.
  const { cwd } = repository({ 'posts/a.md': '', 'site/old.html': sealed, 'site/404.html': edited })
  plantMemo(cwd, 'memo.json')
  assert.is(run(cwd).stderr, 'Wrote site/a.html, removed 1\n')
})

test('labelled pages and the memo of version 0.4 are known, and brought up to date', () => {
  const page = { 'site/old.html': read(ROOT, 'fixtures/released/page-labelled.html') }
  const post = { 'posts/old.md': 'Some[^n] old words[^n]\n\n[^n]: Note\n' }
  const { cwd, git } = repository({ ...page, ...post, 'posts/a.md': '' })
  git('commit', '-m', 'Old')
  const fresh = clone(git)
  gitIn(fresh)('rm', 'posts/old.md')
  assert.is(run(fresh).stderr, 'Wrote site/a.html, removed 1\n')

  plantMemo(cwd, 'memo-labelled.json')
  assert.is(run(cwd).stderr, 'Wrote 2 pages to site\n')

  const aborted = repository({ ...page, 'posts/a.md': '' }).cwd
  plantMemo(aborted, 'memo-labelled.json')
  assert.is(run(aborted).stderr, 'Wrote site/a.html, removed 1\n')
})

test.run()
