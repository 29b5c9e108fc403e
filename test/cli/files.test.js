// How the command finds, links and writes files.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { symlinkSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { CLI, command, filesIn } from '../support/command.js'
import { POST, ROOT, read, temporaryFolder, writeFiles } from '../support/files.js'

test('mirrors the tree below each folder, and converts each file once', () => {
  const names = 'a.md B.MD deep/c.markdown image.png .drafts/d.md node_modules/e.md'.split(' ')
  const cwd = temporaryFolder({
    ...Object.fromEntries(names.map((name) => [`posts/${name}`, 'Text'])),
    'other/notes.txt': 'Text',
  })
  symlinkSync('..', join(cwd, 'posts/deep/loop'))
  symlinkSync('nowhere', join(cwd, 'posts/broken.png'))
  assert.equal(command('posts posts/deep/c.markdown other/notes.txt -o out', { cwd }), {
    status: 0,
    stdout: '',
    stderr: 'Wrote 4 pages to out\n',
  })
  assert.equal(filesIn(cwd, 'out'), ['B.html', 'a.html', 'deep/c.html', 'notes.html'])
})

test('relative addresses work from the output folder', () => {
  const cases = [
    ['![](<my é.png>)', 'src="../../posts/deep/my%20%C3%A9.png"'],
    ['![](a&b.png?v=1&w=2)', 'src="../../posts/deep/a%26b.png?v=1&amp;w=2"'],
    ['[](../b.md#part)', 'href="../b.html#part"'],
    ['[](../b.html)', 'href="../b.html"'],
    ['[](../../extra/c.MD)', 'href="../c.html"'],
    ['[](../../left-out.md)', 'href="../../left-out.md"'],
    ['[](../static.html)', 'href="../../posts/static.html"'],
    ['[](files/)', 'href="../../posts/deep/files/"'],
    ["<img alt='src=x >' SRC=x.png>", `alt='src=x >' SRC="../../posts/deep/x.png"`],
    ['<img srcset="x 1x, /y 2x,z">', 'srcset="../../posts/deep/x 1x, /y 2x,../../posts/deep/z"'],
    ['<script src="x.js">"<a href=y>"</script>', 'src="../../posts/deep/x.js">"<a href=y>"'],
    ['[](#top) [](/root.md)', 'href="#top"></a> <a href="/root.md"'],
    ['[](https://example.com/b.md)', 'href="https://example.com/b.md"'],
    [
      '[](../guide/) [](../guide#a)',
      'href="../guide/README.html"></a> <a href="../guide/README.html#a"',
    ],
    ['[](..)', 'href="../index.html"'],
    ['![](link.png)', 'src="../../posts/deep/link.png"'],
    [
      '<object data=x></object><my-chart data="1,2">',
      'data="../../posts/deep/x"></object><my-chart data="1,2">',
    ],
    [
      'a <textarea><a href=t></textarea> <!-- <a href=c> -->',
      '<a href=t></textarea> <!-- <a href=c> -->',
    ],
    [`[](${'a/'.repeat(10_000)})`, `href="../../posts/deep/${'a/'.repeat(10_000)}"`],
    ['<div><img src="pic.png"alt="x"></div>', '<img src="../../posts/deep/pic.png"alt="x">'],
    ["<div><img src = 'it&#39;s'/></div>", "<img src = '../../posts/deep/it&#39;s'/>"],
    ['<video poster="p.png"></video>', 'poster="../../posts/deep/p.png"'],
    ['<noscript><img src="n.png"></noscript>', 'src="../../posts/deep/n.png"'],
    ['<svg><use xlink:href="s.svg#a"/></svg>', 'xlink:href="../../posts/deep/s.svg#a"'],
    ['<p><a href=m>a<p>b</a>', '<a href="../../posts/deep/m">a<p>b'],
    [`${'<div>'.repeat(999)}<img src=d.png>`, '<div><img src="../../posts/deep/d.png">'],
    ['<a href="100%">', 'href="100%"'],
    ['`<img src="x">`', '&lt;img src=&quot;x&quot;'],
  ]
  const cwd = temporaryFolder({
    'posts/deep/a.md': cases.map(([markdown]) => markdown).join('\n\n'),
    'posts/b.md': '',
    'posts/static.html': '',
    'posts/index.md': '',
    'posts/README.md': '',
    'posts/guide/README.md': '',
    'extra/c.MD': '',
  })
  symlinkSync('../../extra/c.MD', join(cwd, 'posts/deep/link.png'))
  assert.is(command('posts extra/c.MD --fragment -o out', { cwd }).status, 0)
  for (const [, expected] of cases) assert.match(read(cwd, 'out/deep/a.html'), expected)
})

test('a link or an image with no file gives a warning at its line', () => {
  const cwd = temporaryFolder({
    'a.md':
      'One\n[a](b.md#x) ![](no%20pe.png)\n\n<div>\n<img\n src=gone.png></div>\n\n[a](#top) [b](/x) [c](b.html) [d](c.md)',
    'b.md': '',
  })
  const warnings = [
    'a.md:2: warning: no such file: no pe.png',
    'a.md:6: warning: no such file: gone.png',
    'a.md:8: warning: no such file: c.md',
  ]
  assert.equal(command('. -o out', { cwd }), {
    status: 0,
    stdout: '',
    stderr: `${warnings.join('\n')}\nWrote 2 pages to out\n`,
  })
  const { stdout, stderr } = command('a.md', { cwd })
  assert.match(stderr, warnings[0])
  assert.match(stdout, 'href="b.md#x"')
})

test('a file that it did not write is kept, unless --force', () => {
  const others = [
    '<!doctype html><title>Mine</title><p>A <strong class="bionic">ma</strong>rk',
    '<!-- <meta name="generator" content="markdown-it-bionic"> --><html>',
    '<h1>Mine</h1>\n',
    '<p><strong>Note</strong> that these words are my own.</p>\n',
    'plain text',
  ]
  for (const flags of ['', '--fragment']) {
    const files = others.flatMap((html, index) => [
      [`${index}.md`, 'Words'],
      [`${index}.html`, html],
    ])
    const cwd = temporaryFolder({ ...Object.fromEntries(files), 'new.md': 'Words' })
    const { status, stderr } = command(`. -o . ${flags}`, { cwd })
    assert.is(status, 1)
    assert.match(
      stderr,
      /^0.md:1: 0.html was not written by this command.*--force\n[^]*Wrote new.html, 5 failed/,
    )
    others.forEach((html, index) => assert.is(read(cwd, `${index}.html`), html))
    assert.is(command(`. -o . --force ${flags}`, { cwd }).status, 0)
    assert.is(command(`. -o . ${flags}`, { cwd }).status, 0)
  }
})

test('pages and fragments of earlier releases count as its own', () => {
  const names = filesIn(ROOT, 'fixtures/released').filter((name) => name.endsWith('.html'))
  // A page with a label is its own only in its place, where the hook's tests put it.
  for (const name of names.filter((name) => name !== 'page-labelled.html')) {
    const flags = name === 'fragment-no-marks.html' ? '--fragment --opt-in' : ''
    const old = read(ROOT, 'fixtures/released', name)
    const cwd = temporaryFolder({
      'a.md': 'New',
      'b.md': 'New',
      'a.html': old,
      'b.html': old.replaceAll('\n', '\r\n'),
    })
    assert.is(command(`. -o . ${flags}`, { cwd }).stderr, 'Wrote 2 pages to .\n', name)
    if (!flags)
      assert.match(read(cwd, 'a.html'), '<meta name="generator" content="markdown-it-bionic">')
  }
})

test('a copy of a page gives way to a new post, unless it was edited', () => {
  const cwd = temporaryFolder({ 'posts/z.md': 'Original' })
  command('posts -o site', { cwd })
  const page = read(cwd, 'site/z.html')
  const edited = page.replace('</main>', '<p>Mine</p></main>')
  const inConflict = (line, theirs) =>
    edited.replace(line, (ours) => `<<<<<<< HEAD\n${ours}\n=======\n${theirs(ours)}\n>>>>>>> b`)
  const cases = [
    ['plain', page, 'New', 'written'],
    ['edited', edited, 'New', 'refused'],
    ['renamed', edited, 'Original\n\nMine', 'written'],
    ['markers', inConflict(/<p>Mine.*/, () => ''), 'New', 'refused'],
    [
      'merged',
      inConflict(/.*"z.html">/, (label) => label.replace('z.', 'merged.')),
      'New',
      'written',
    ],
    ['inner/z', edited, 'New', 'refused'],
    ['inner/y', edited.replace('"z.html"', '"y.html"'), 'New', 'written'],
  ]
  for (const [name, html, post] of cases) {
    writeFiles(cwd, { [`site/${name}.html`]: html, [`posts/${name}.md`]: post })
  }
  const { stderr } = command('posts -o site', { cwd })
  for (const [name, html, , outcome] of cases) {
    assert.is(read(cwd, `site/${name}.html`) === html ? 'refused' : 'written', outcome, name)
  }
  assert.match(stderr, 'site/inner/z.html may be a copy of site/z.html')
})

test('a blank line parts blocks, but not the items of a list or the cells of a table', () => {
  const cwd = temporaryFolder({ 'a.md': '1\n\n- 2\n- 3\n\n4|5\n-|-\n6|7\n8|9' })
  command('. -o . --fragment', { cwd })
  assert.equal(read(cwd, 'a.html').match(/(?<=^|\n\n)<\w+/g), ['<p', '<ul', '<table'])
})

test('a fragment of raw HTML alone is written again, also after an edit', () => {
  const cwd = temporaryFolder()
  for (const caption of [
    '',
    '',
    '<figcaption>A tide</figcaption>',
    '<figcaption>Two</figcaption>',
  ]) {
    for (const [name, end] of Object.entries({ bare: '', ended: '\n' })) {
      writeFiles(cwd, {
        [`posts/${name}.md`]: `<figure><img src="/a.png">${caption}</figure>${end}`,
      })
    }
    assert.is(command('posts -o site --fragment', { cwd }).stderr, 'Wrote 2 pages to site\n')
  }
  writeFiles(cwd, { 'posts/bare.md': `New words\n\n${read(cwd, 'posts/bare.md')}` })
  assert.is(command('posts -o site --fragment', { cwd }).status, 0)
})

test('a hand-written fragment is not overwritten by a post with no marks', () => {
  for (const post of ['---\nbionic: false\n---\nWords', '<figure>A cat</figure>']) {
    const cwd = temporaryFolder({ 'posts/a.md': post, 'site/a.html': '<nav>My menu</nav>\n' })
    assert.is(command('posts -o site --fragment', { cwd }).status, 1, post)
    assert.match(read(cwd, 'site/a.html'), 'My menu')
  }
})

test('a page is the same from any folder, and its name stays text', () => {
  const cwd = temporaryFolder({ "blog/posts/$& '<é>.md": 'Words' })
  command('blog/posts -o top', { cwd })
  command('posts -o inside', { cwd: join(cwd, 'blog') })
  const page = read(cwd, "top/$& '<é>.html")
  assert.is(read(cwd, "blog/inside/$& '<é>.html"), page)
  assert.match(page, `<meta name="markdown-it-bionic-page" content="%24%26%20'%3C%C3%A9%3E.html">`)
})

test('reports each bad file, keeps its old page and converts the others', () => {
  const cwd = temporaryFolder({
    'posts/bad.md': '---\na: [\n---\n',
    'posts/blocked.md': 'Text',
    'posts/good.md': 'Text',
    'posts/huge.md': '',
    'empty/image.png': '',
    'out/bad.html': 'old',
    'out/blocked.html/file': '',
  })
  truncateSync(join(cwd, 'posts/huge.md'), 2 ** 32)
  const { status, stderr } = command('missing empty posts -o out', { cwd })
  assert.is(status, 1)
  assert.equal(stderr.replace(/(?<=front matter|blocked.html): .*|; raise.*/g, '').split('\n'), [
    'missing: no such file or directory',
    'empty: no .md or .markdown file in this folder',
    'posts/bad.md:3: invalid front matter',
    'posts/blocked.md: cannot write out/blocked.html',
    'posts/huge.md:1: longer than 2000000 characters',
    'Wrote out/good.html, 5 failed',
    '',
  ])
  assert.equal(filesIn(cwd, 'out'), ['bad.html', 'blocked.html/file', 'good.html'])
  assert.is(read(cwd, 'out/bad.html'), 'old')
})

test('two sources never share a page', () => {
  const cwd = temporaryFolder({ 'one/a.md': '1', 'two/a.markdown': '2' })
  const { status, stderr } = command('one two --fragment -o out', { cwd })
  assert.is(status, 1)
  assert.match(stderr, 'two/a.markdown:1: out/a.html is already the page of one/a.md')
  assert.is(read(cwd, 'out/a.html'), '<p>1</p>\n')
})

test('a source is never overwritten, also through a link', () => {
  const cwd = temporaryFolder({ 'a.html': 'source', 'b.html': 'source' })
  symlinkSync('b.html', join(cwd, 'b.md'))
  const { status, stderr } = command('a.html b.md -o .', { cwd })
  assert.is(status, 1)
  assert.is(stderr.match(/would overwrite the source/g).length, 2)
  assert.equal([read(cwd, 'a.html'), read(cwd, 'b.html')], ['source', 'source'])
})

test("one post's macros and settings do not reach the next", () => {
  const cwd = temporaryFolder({
    'a.md': '---\nbionic: false\n---\n$\\gdef\\own{1}$ $\\own$',
    'b.md': 'Text $\\own$',
  })
  command('. --fragment -o out', { cwd })
  assert.not.match(read(cwd, 'out/a.html'), 'katex-error')
  assert.match(read(cwd, 'out/b.html'), /class="bionic".*katex-error/)
})

test('a closed pipe ends quietly', async () => {
  const child = spawn(process.execPath, [CLI, POST])
  child.stdout.destroy()
  const [[status], stderr] = await Promise.all([once(child, 'close'), child.stderr.toArray()])
  assert.equal([status, stderr], [0, []])
})

test('a terminal shows progress, then the summary in its place', () => {
  const cwd = temporaryFolder({ 'a.md': '', 'b.md': '' })
  const terminal = 'data:text/javascript,process.stderr.isTTY=true'
  const args = ['--import', terminal, CLI, '.', '-o', 'out']
  const { stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' })
  assert.equal(stderr.split('\r\x1b[K'), [
    '',
    'Converting 1 of 2',
    'Converting 2 of 2',
    'Wrote 2 pages to out\n',
  ])
})

test.run()
