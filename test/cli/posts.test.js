// Posts as their authors meant them: links, titles, directions, images and emoji.
import { execFileSync } from 'node:child_process'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { browserSuite, serve } from '../support/browser.js'
import { command } from '../support/command.js'
import { read, temporaryFolder } from '../support/files.js'

/** Converts each source as a post of its own, in one run. */
function convertAll(sources, flags = '--fragment --opt-in') {
  const cwd = temporaryFolder(Object.fromEntries(sources.map((text, at) => [`${at}.md`, text])))
  const { stderr } = command(`. -o . ${flags}`, { cwd })
  return [sources.map((_, at) => read(cwd, `${at}.html`).trim()), stderr]
}

test("addresses become links by GitHub's rules", () => {
  const cases = [
    'See ‹www.example.org›, not README.md or example.org',
    '‹www.example.org/a.b›. *‹www.example.org/a_b_c›*',
    '(‹www.example.org/?q=(a)›) ‹www.example.org/?q=(a))+b› [‹https://example.org›]',
    '‹www.example.org/?a=1›&amp;b; ‹www.example.org/a›&lt;b',
    'www.a_b.org ‹www.a_b.example.org› awww.no www. //example.org',
    '‹http://localhost:80/a*b*c›? 见‹https://example.org›',
    '‹a.b-c_d@example.test›. a@b a@b.c- pkg@1.2.3 _‹me@example.org›_ ‹mailto:me@example.org›',
    '见‹https://example.com›。然后（‹https://example.com›）很好 “‹https://example.com/a›” «‹www.a.org›»',
    '‹https://example.com›然后 ‹https://example.com›,然后 ‹http://a.org:80›에서 见‹www.a.org/a›～',
    '‹https://example.com/a›، ‹https://example.com/a›। ‹https://example.com/a›—so ‹https://u:p@a.org/›',
    "müller@example.org o'brien@example.org é_a@example.org me@mail.müller.de 见‹me@example.org›吧",
    '‹https://example.org/a›`code` ‹https://example.org/a›[^n]',
    '[www.example.org](/) <a href="/">me@example.org</a> `www.example.org`',
  ]
  const source = (text) => text.replace(/[‹›]/g, '').replace('&amp;', '&').replace('&lt;', '<')
  const [pages] = convertAll(cases.map(source))
  cases.forEach((text, at) => {
    const links = [...pages[at].matchAll(/<a href="(\w+:.*?)">(.*?)<\/a>/g)]
    const expected = text.match(/(?<=‹).*?(?=›)/g) ?? []
    const withScheme = (link) =>
      (/^\w+:/.test(link) ? '' : link.includes('@') ? 'mailto:' : 'http://') + link
    assert.equal(
      links.map(([, address, label]) => [address, label]),
      expected.map((link) => [withScheme(link), link]),
    )
  })
})

test("an address may hold any script's letters, and a link's text holds no other link", () => {
  const [[path, host, label, unlinked]] = convertAll([
    'https://example.com/潮汐/прилив。',
    'https://例え.jp/a',
    '[see *www.example.org* and me@example.org](/a) ![www.example.org](/b)',
    // A stray end tag makes the parser forget that it is inside a link.
    '[</a> www.example.org/x](/a)',
  ])
  assert.is(decodeURI(path.match(/href="(.*?)"/)[1]), 'https://example.com/潮汐/прилив')
  assert.match(host, 'href="https://xn--r8jz45g.jp/a"')
  assert.equal(label.match(/href="[^"]*"/g), ['href="/a"'])
  assert.is(unlinked, '<p><a href="/a"></a> www.example.org/x</a></p>')
})

test('no formula crosses the edge of a link', () => {
  const [pages] = convertAll([
    '[costs $5](/a) and [$x](/b)',
    '[costs $$5][a] and [$$x][a]\n\n[a]: /a',
    'Pay $x, [or y$](/a) [b](/b)',
    'Pay $x, [a](/a?b=$) [b](/b)',
    '[in $[0,1)$ and $a[i](x)$](/a) [$x$](/b)',
  ])
  const counts = (html) => [/<a /g, /class="katex"/g].map((one) => html.match(one)?.length ?? 0)
  assert.equal(pages.map(counts), [
    [2, 0],
    [2, 0],
    [2, 0],
    [2, 0],
    [2, 3],
  ])
})

test('text that is nested too deeply is refused with the limit, never dropped', () => {
  const list = (depth) =>
    Array.from({ length: depth }, (_, at) => `${'  '.repeat(at)}- ${at}`).join('\n')
  for (const [input, line] of [
    [`a\n\n${'>'.repeat(100)} 1`, 3],
    [list(60), 50],
  ]) {
    const { status, stderr } = command('--fragment', { input })
    assert.is(status, 1)
    assert.match(stderr, `<stdin>:${line}: nested too deeply: the limit is 99 levels`)
  }
  assert.match(command('--fragment', { input: `${'>'.repeat(99)} 123` }).stdout, '123')
  assert.match(command('--fragment', { input: list(49) }).stdout, '48')
})

test('a link finds its heading, and one with no target gives a warning', () => {
  const links = '[](#Tides) [](#High%20Water) [](#Own) [](#old) [](#top) [](#) [](#fn1) [^n]'
  const post = `${links}\n<a href="#user-content-tides"></a> [](#nowhere)

## Tides\n## High water\n## own\n<p id="Own"><a name="old"></a></p>\n\n[^n]: Note`
  const [[html, other], stderr] = convertAll([post, '[](0.md#Tides) [](0.md#Own) [](0.md#Gone)'])
  assert.is(
    html.match(/(?<=href="#)[^"]*/g).join(),
    'tides,high-water,Own,old,top,,fn1,fn1,tides,nowhere,fnref1',
  )
  assert.equal(other.match(/(?<=href=")[^"]*/g), ['0.html#tides', '0.html#Own', '0.html#Gone'])
  assert.is(stderr, '0.md:2: warning: no such heading or id: #nowhere\nWrote 2 pages to .\n')
})

test('the title is what the author wrote', () => {
  const cases = [
    ['<h1>Boat kit</h1>', 'Boat kit'],
    [
      '<!-- <h1>No</h1> -->\n<h1 align="center">\n<img alt="Logo"><br>\n\nBoat kit\n\n</h1>',
      'Boat kit',
    ],
    ['# Boat kit [![Build passing](/b.svg)](/ci)', 'Boat kit'],
    ['# ![Boat kit](/logo.svg)', 'Boat kit'],
    ['# Sine $y=x^2$ & co[^n]\n\n[^n]: Note', 'Sine y=x^2 &amp; co'],
    ...['2.10', '007', '1e3', 'True'].map((title) => [`---\ntitle: ${title} # Note\n---`, title]),
    ['---json\n{ "a": { "title": 2.1 }, "title": 2.10 }\n---', '2.10'],
  ]
  const [pages] = convertAll(
    cases.map(([source]) => source),
    '',
  )
  assert.equal(
    pages.map((html) => html.match(/<title>(.*)</)[1]),
    cases.map(([, title]) => title),
  )
})

test('a title is shown, unless the post opens with it or with its only main heading', () => {
  const cases = [
    ['# One\n# Two', true],
    ['Intro\n\n# Only', true],
    ['## Tides', true],
    ['# *tides*!\n# Two', false],
    ['<!-- Note -->\n<div><h1>Only</h1></div>', false],
  ]
  const [pages] = convertAll(
    cases.map(([body]) => `---\ntitle: Tides\n---\n${body}`),
    '',
  )
  assert.equal(
    pages.map((html) => html.includes('<main>\n<h1>Tides')),
    cases.map(([, is]) => is),
  )
})

test('alt text keeps formulas and code, and emoji have their names', () => {
  const cases = [
    ['![Plot of $y=x^2$, `c` :tada: \\*](/a)', '<p><img src="/a" alt="Plot of y=x^2, c 🎉 *"></p>'],
    ['Done :tada::+1: :-) :nope: `:tada:`', '<p>Done 🎉👍 :-) :nope: <code>:tada:</code></p>'],
    ['std::thread::spawn a:b:c 10:100:1', '<p>std::thread::spawn a:b:c 10:100:1</p>'],
    ['# Done :tada:', '<h1 id="done-tada">Done 🎉</h1>'],
  ]
  assert.equal(
    convertAll(cases.map(([source]) => source))[0],
    cases.map(([, html]) => html),
  )
})

test.run()

const inBrowser = browserSuite('in a browser')

inBrowser(
  'without dir, each block has its own direction, and code is left to right',
  async (open) => {
    const input = '# שלום\n\nEnglish.\n\nעברית.\n\n- one\n\n1. אחת\n\n```\nא = 1\n```'
    const page = await openPost(open, input)
    const sides = await page.locator('h1, p, li, pre').evaluateAll((blocks) =>
      blocks.map((block) => {
        const range = new Range()
        range.selectNodeContents(block)
        return `${range.getBoundingClientRect().left < innerWidth / 2 ? 'left' : 'right'} ${getComputedStyle(block).direction}`
      }),
    )
    assert.equal(sides, ['right ltr', 'left ltr', 'right ltr', 'left ltr', 'right rtl', 'left ltr'])
  },
)

async function openPost(open, input) {
  return open(await serve(temporaryFolder({ 'index.html': command('', { input }).stdout })))
}

/** For each block, the side where its own text starts, and that of its bullet if it has one. */
function sidesOf(blocks) {
  return blocks.map((block) => {
    const range = new Range()
    const texts = document.createTreeWalker(block, NodeFilter.SHOW_TEXT)
    while (!texts.nextNode().data.trim());
    range.selectNode(texts.currentNode)
    const text = range.getBoundingClientRect().left < innerWidth / 2 ? 'left' : 'right'
    if (!block.matches('li')) return text
    const bullet = getComputedStyle(block).direction === 'rtl' ? 'right' : 'left'
    const room = Math.abs(
      block.getBoundingClientRect()[bullet] - block.parentNode.getBoundingClientRect()[bullet],
    )
    return text === bullet && room >= 40 ? text : `text ${text}, bullet ${bullet}, room ${room}`
  })
}

inBrowser("an author's dir wins, and each bullet is beside its text", async (open) => {
  const git = 'Git یک ابزار است.'
  const cases = [
    [`<p dir="rtl">${git}</p>`, 'right'],
    [`<div dir="rtl">\n\n${git}\n\n- Git\n- Git و GitHub and more\n\n</div>`, 'right right right'],
    ['<div dir="ltr">\n\nسلام means hello.\n\n- سلام means hello.\n\n</div>', 'left left'],
    [`- ${git}\n- این هم یکی دیگر\n- Git و GitHub\n- Only English.`, 'right right right left'],
    [`1. ${git}\n\n   - Nested\n   - تو در تو\n\n2. دو`, 'right right left right right right'],
    ['- One or two\n- سلام\n- The word سلام means hello.', 'left right left'],
    ['- `git commit --amend` است\n- `git`\n  - 123', 'right right right'],
    [`> نقل قول\n>\n> English.\n>\n> - ${git}`, 'right left right'],
    [`Note[^n]\n\n[^n]: ${git}`, 'left right right'],
  ]
  const page = await openPost(open, cases.map(([source]) => source).join('\n\n***\n\n'))
  const sides = await page.locator('main :is(p, li)').evaluateAll(sidesOf)
  assert.is(sides.join(' '), cases.map(([, expected]) => expected).join(' '))
})

inBrowser('all of wide code, a wide table and a long formula is on the paper', async (open) => {
  const series = (count, item) => Array.from({ length: count }, (_, at) => item(at))
  const row = (cells) => `|${cells.join('|')}|\n`
  const table = (cells) => row(cells) + row(cells.map(() => '-')) + row(cells)
  const blocks = [
    `\`\`\`\n${'argument, '.repeat(40)}Ω\n${'x'.repeat(400)}Ω\n\`\`\``,
    ...[2, 4, 7, 10, 16].map((count) => table(series(count, () => `${'w'.repeat(60)}Ω`))),
    `$$${series(60, (at) => `${at} +`).join(' ')} \\text{Ω}$$`,
    table(['Configuration', 'Words that squeeze the first column. '.repeat(20)]),
  ]
  const input = blocks.join('\n\n')
  const pdf = await (
    await openPost(open, input)
  ).pdf({ format: 'A4', margin: { left: 40, right: 40 } })
  const text = execFileSync('pdftotext', ['-raw', '-', '-'], { input: pdf, encoding: 'utf8' })
  const count = (text) => text.normalize().match(/Ω/g).length
  assert.is(count(text), count(input))
  assert.is(text.match(/Configuration/g).length, 2)
})

inBrowser.run()
