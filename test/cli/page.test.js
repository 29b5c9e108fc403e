// What the command makes of one post.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { command } from '../support/command.js'
import { POST, ROOT, read, temporaryFolder } from '../support/files.js'
import { showMarks } from '../support/markdown.js'

const page = (input, args = '') => command(args, { input }).stdout
const fragment = (input, args = '') => showMarks(page(input, `--fragment ${args}`))
const titleOf = (html) => html.match(/<title>(.*)<\/title>/)[1]

test('a file and standard input give the same complete page', () => {
  const { status, stdout, stderr } = command([POST])
  assert.equal([status, stderr], [0, ''])
  assert.is(page(read(POST)), stdout)
  assert.is(page(read(POST), '-'), stdout)
  assert.match(stdout, /^<!doctype html>\n<html lang="en"[^]*<\/html>\n$/)
  for (const part of ['<table>', 'class="footnotes"', 'class="katex-display"', '⟦kitch⟧en']) {
    assert.match(showMarks(stdout), part)
  }
})

test('a page carries the math fonts that it uses, and no others', () => {
  const fontsOf = (html) => [...new Set(html.match(/(?<=@font-face\{[^}]*)KaTeX_\w+/g))]
  assert.equal(fontsOf(page('No math')), [])
  assert.equal(fontsOf(page('$x + \\mathfrak{g}$')), ['KaTeX_Fraktur', 'KaTeX_Main', 'KaTeX_Math'])
  assert.not.match(page('$x$'), /url\((?!data:)/)
})

test('the title comes from the front matter, else the first heading, else the file name', () => {
  assert.is(titleOf(page('---\ntitle: 1984\n---\n# Heading')), '1984')
  assert.is(titleOf(page('Intro\n\n## The *big* `map` <i>idea</i>', '--skip=')), 'The big map idea')
  const cwd = temporaryFolder({ 'my notes.md': '---\ntitle: [a]\n---\nText' })
  assert.is(titleOf(command(['my notes.md'], { cwd }).stdout), 'my notes')
})

test('a title is shown as the main heading of a post that has none', () => {
  const headings = (body) => page(`---\ntitle: Title\n---\n${body}`).match(/<h1.*/g)
  assert.equal(headings('Text'), ['<h1>Title</h1>'])
  assert.equal(headings('# Own'), ['<h1 id="own">Own</h1>'])
})

test('metadata stays text', () => {
  assert.match(page('---\nlang: ar\ndir: rtl\n---\n'), '<html lang="ar" dir="rtl">')
  const value = '"></title><i>&amp; $&'
  const yaml = ['title', 'description', 'lang', 'dir'].map((key) => `${key}: '${value}'`)
  const html = page(`---\n${yaml.join('\n')}\n---\n`)
  assert.is(html.split('&quot;&gt;&lt;/title&gt;&lt;i&gt;&amp;amp; $&amp;').length - 1, 5)
  assert.not.match(html, '<i>')
})

test('a locale becomes a language tag', () => {
  assert.match(page('---\nlang: zh_Hant_tw\n---\n'), '<html lang="zh-Hant-tw">')
})

test('a footnote has one number, and a way back to each citation', () => {
  const html = fragment('1[^a] 2[^b] 3[^a]\n\n[^a]: 4\n[^b]: 5')
  assert.equal(html.match(/\[.*?\]/g), ['[1]', '[2]', '[1]'])
  assert.equal(
    html.match(/(?<=href="#)fnref[^"]*/g).sort(),
    html.match(/(?<=id=")fnref[^"]*/g).sort(),
  )
})

test('raw HTML passes through, unless --no-html', () => {
  assert.is(fragment('<div>1</div>'), '<div>1</div>')
  assert.is(fragment('<div>1</div>', '--no-html --opt-in'), '<p>&lt;div&gt;1&lt;/div&gt;</p>\n')
  assert.not.match(fragment('[1](javascript:x) $\\href{javascript:x}{2}$', '--no-html'), 'href=')
})

test("each of the plugin's options has a flag", () => {
  for (const [args, input, expected] of [
    ['--fixation 5', 'reading', '<p>⟦re⟧ading</p>'],
    ['--short-words 0', 'to', '<p>⟦t⟧o</p>'],
    ['--saccade 2', 'aa bb cc', '<p>⟦aa⟧ bb ⟦cc⟧</p>'],
    ['--skip em,a', '# aa *bb*', '<h1 id="aa-bb">⟦aa⟧ <em>bb</em></h1>'],
    ['--segment', '世界', '<p>⟦世⟧界</p>'],
    ['--opt-in', 'aa', '<p>aa</p>'],
    ['--opt-in', '---\nbionic: yes\n---\naa', '<p>⟦aa⟧</p>'],
    ['--tag b --class-name x', 'aa', '<p><b class="x">aa</b></p>'],
  ]) {
    assert.is(fragment(input, args), `${expected}\n`)
  }
  assert.not.match(page('aa', '--class-name='), '<script')
})

test("headings have GitHub's ids, with marks or without", () => {
  const input = '# Hello, *World*!\n# Hello World\n# `a_b` & ü 潮 ![i](x)\n# <i>x</i>\n# ?'
  for (const args of ['', '--skip=']) {
    assert.equal(fragment(input, args).match(/(?<=id=")[^"]*/g), [
      'hello-world',
      'hello-world-1',
      'a_b--ü-潮-',
      'x',
    ])
  }
})

test('task lists have boxes, and other brackets stay', () => {
  const html = fragment('- [x] done\n  - [ ] open\n- [y] no\n\n[ ] no')
  assert.equal(
    html.match(/<input[^>]*> ⟦\w+/g).map((box) => box.includes('checked')),
    [true, false],
  )
  assert.is(html.match(/contains-task-list/g).length, 2)
  assert.match(fragment('- [x] link\n\n[x]: /u'), '<li><a href="/u">⟦x⟧</a> ⟦lin⟧k</li>')
})

test('alerts have a plain label, and other quotes stay quotes', () => {
  const alert = (input) => fragment(input, '--no-html').replace(/<svg.*?svg>|\n/g, '')
  const start =
    '<div class="markdown-alert markdown-alert-tip"><p class="markdown-alert-title">Tip</p>'
  assert.is(
    alert('> [!TIP]\n> aa\n> > bb'),
    `${start}<p>⟦aa⟧</p><blockquote><p>⟦bb⟧</p></blockquote></div>`,
  )
  assert.is(alert('> [!tip]\n>\n> aa'), `${start}<p>⟦aa⟧</p></div>`)
  for (const input of ['> [!TIP] <i>', '> \\[!TIP]\n> a', '> - [!TIP]', '> [!OTHER]\n> a', '>']) {
    assert.not.match(alert(input), /markdown-alert|<i>/)
  }
})

test('files as people save them give the same page', () => {
  const text = '---\ntitle: Café\n---\n“Naïve” – 5 €\n\nend\n'
  const utf16 = (text) => Buffer.from(text, 'utf16le')
  const stdout = page(text)
  assert.match(showMarks(stdout), '“⟦Naï⟧ve” – 5 €')
  for (const input of [
    `\ufeff${text}`,
    text.replaceAll('\n', '\r\n'),
    text.replaceAll('\n', '\r'),
    `${text}\x1a`,
    utf16(`\ufeff${text}`),
    utf16(`\ufeff${text}`).swap16(),
    utf16(text),
    utf16(text).swap16(),
  ]) {
    assert.equal(command('', { input }), { status: 0, stdout, stderr: '' })
  }
  const input = Buffer.from('---\ntitle: Café\n---\n\x93Naïve\x94 \x96 5 \x80\n\nend\n', 'latin1')
  const stderr = '<stdin>:2: warning: not UTF-8, so read as Windows-1252\n'
  assert.equal(command('', { input }), { status: 0, stdout, stderr })
})

test('TOML front matter is read, and a slip in it names its line', () => {
  const html = page('+++\ntitle = 2.10\nbionic = false\n[params]\nsecret = "hush"\n+++\nBody')
  assert.is(titleOf(html), '2.10')
  assert.match(html, '<p>Body</p>')
  assert.not.match(html, 'hush')
  const { status, stdout, stderr } = command('', { input: '+++\na = 1\nsecret = x\n+++\nBody' })
  assert.equal([status, stdout], [1, ''])
  assert.match(stderr, /^<stdin>:3: invalid front matter: not TOML: .*\n$/)
})

test('a bad file gives one line: file, line and cause', () => {
  const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)))
  for (const [input, message, args = ''] of [
    ['---\na: 1\na: 2\n---\n', /^<stdin>:3: invalid front matter: duplicated mapping key/],
    ['---\na: 1\ndate: {{date}}\n---\n', /^<stdin>:3: .*put quotes around the value of "date"/],
    ['---\na: |\n  {{b}}\nc:\n  - {{d}}\n---\n', /^<stdin>:5: .*put quotes around this value/],
    ['---\na: 1\nbionic: maybe\n---\n', /^<stdin>:3: "bionic" must be true, false or/],
    [bytes([0x89], 'PNG\r\n\x1a\n\0\0\0\rIHDR'), /^<stdin>:3: this is binary data/],
    [bytes('déjà\nvu', [0xff]), /^<stdin>:2: invalid bytes in a UTF-8 file/],
    ['eleven long', /^<stdin>:1: longer than 10 characters; raise --max-length/, '--max-length 10'],
  ]) {
    const { status, stdout, stderr } = command(args, { input })
    assert.equal([status, stdout, stderr.split('\n').length], [1, '', 2])
    assert.match(stderr, message)
  }
  assert.is(command('missing.md').stderr, 'missing.md: no such file or directory\n')
})

test('wrong usage exits with 2 and names the cause', () => {
  const cwd = temporaryFolder({ 'posts/a.md': '', 'b.md': '' })
  for (const [args, cause] of [
    ['--bold', /Unknown option '--bold'\n/],
    ['--fixation 9', /--fixation must be a level from 1 to 5, not 9/],
    ['--short-words two', /--short-words must be a whole number/],
    ['--tag <b>', /--tag must be an element name/],
    ['--out-dir', /argument missing/],
    ['b.md --out-dir=', /--out-dir must be a folder/],
    ['posts --out-dir b.md', /b.md is a file/],
    ['posts', /needs --out-dir/],
    ['b.md posts/a.md', /needs --out-dir/],
    ['--out-dir out', /not standard input/],
    ['--staged', /--staged needs --out-dir/],
    ['posts --add -o out', /--add needs --staged/],
    ['--math brackets,latex', /--math must be a list of brackets and kramdown, not "latex"/],
  ]) {
    const { status, stdout, stderr } = command(args, { cwd })
    assert.equal([status, stdout], [2, ''], args)
    assert.match(stderr, cause)
    assert.not.match(stderr, /^\s+at /m)
  }
})

test('--help has examples and --version is that of the package', () => {
  assert.match(command('--help').stdout, /^Usage: [^]*\nExamples\n/)
  assert.is(command('--version').stdout, `${JSON.parse(read(ROOT, 'package.json')).version}\n`)
})

test.run()
