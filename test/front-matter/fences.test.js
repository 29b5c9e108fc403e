// Each slip in a fence, with blocks as their tools write them, and the prose that looks like one.
import frontMatter, { FrontMatterError } from 'markdown-it-bionic/front-matter'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { snippets } from '../support/files.js'
import { plainParser } from '../support/markdown.js'

const md = plainParser().use(frontMatter)

const BLOCKS = {
  Jekyll: 'layout: post\ntitle: "Hello"\ndate: 2026-01-02 10:00:00 +0100\nnote: hush',
  'Jekyll, with comments': '# Settings\nlayout: post\n\n# Not yet\nnote: hush\n\n# draft: true',
  'Jekyll, in sections': 'layout: post\ndate: 2026-01-02\n\n# Private\n\nnote: hush',
  Hugo: "title: 'Hello'\ndraft: true\n\nparams:\n  note: hush",
  "Hugo's TOML": "date = '2026-01-02'\ndraft = true\n\n[params]\n  note = 'hush'",
  Hexo: 'title: Hello\ndate: 2026/1/2 10:00:00\ntags:\n- a\n- b\npassword: hush',
  'Hexo, after a formatter': 'title: Hello\npassword: hush\ntags:\n\n- a\n- b',
  'Hexo, spaced out': 'title: Hello\n\npassword: hush',
  Obsidian: 'Status: hush\naliases:\n  - Hi\ntags: [a, b]\nup: "[[Home]]"',
  Pelican: 'Title: Hello\nDate: 2026-01-02\nPassword: hush',
  'A draft, in capitals': 'NOTE: hush\nDRAFT: true',
  ...Object.fromEntries(
    'title date layout author aliases draft password'
      .split(' ')
      .map((name) => [name, `note: hush\n${name}: 1`]),
  ),
}

const CLOSERS = ['---', '\n---', '----', '\n----', '  ---', '--', '—', '...', '===', '\n***']

/** The opening line, the closing one, and the advice. */
const SLIPS = [
  ...CLOSERS.map((closer) => ['', closer, /never opened/]),
  ...CLOSERS.map((closer) => ['<!-- Draft -->\n', closer, /never opened/]),
  ...[...CLOSERS, ''].flatMap((closer) => [
    ['---\n---\n', closer, /more than one opening line/],
    ...['----', '--', ' ---', '—', '--- post', '***', '==='].map((opener) => [
      `${opener}\n`,
      closer,
      /open it with exactly/,
    ]),
  ]),
  ...['----', '\n----', '  ---', '—', '***', ''].map((closer) => ['---\n', closer, /close/]),
]

function errorOf(source) {
  try {
    md.render(source)
  } catch (error) {
    return error
  }
}

for (const [tool, block] of Object.entries(BLOCKS)) {
  test(`${tool}: the block is read, and refused beside each faulty fence`, () => {
    const fence = tool.includes('TOML') ? '+++' : '---'
    assert.is(md.render(`${fence}\n${block}\n${fence}\nBody`), '<p>Body</p>\n')
    for (const [opener, closer, advice] of SLIPS) {
      const source = `${opener}${block}\n${closer}\nBody`
      for (const saved of [source, `\ufeff${source.replaceAll('\n', '\r\n')}`]) {
        const error = errorOf(saved)
        assert.instance(error, FrontMatterError, source)
        assert.match(error.reason, advice, source)
        assert.not.match(error.message, 'hush')
      }
    }
  })
}

test('so is JSON below a doubled opening fence', () => {
  const json = '{\n  "title": "Hello",\n  "password": "hush"\n}'
  for (const closer of CLOSERS) {
    assert.match(errorOf(`---\n---\n${json}\n${closer}\nBody`).reason, 'more than one opening')
  }
})

test('so is a password below a doubled fence and a comment, or above a spaced rule', () => {
  const fields = 'title: Hello\npassword: hush'
  assert.match(
    errorOf(`---\n---\n# Mine\n\n${fields}\n\n---\nBody`).reason,
    'more than one opening',
  )
  assert.match(errorOf(`${fields}\n* * *\nBody`).reason, 'never opened')
})

test("a byline below Jekyll's empty block is prose", () => {
  assert.match(md.render('---\n---\n# Tides\n\nauthor: Ann\ndate: today\n\n---'), 'author: Ann')
})

const PROSE = [
  'alice: hi\nbob: hello\n\n* * *',
  'alice: hi\nbob: hello\n\n---',
  'title: One field above a rule\n\n---',
  'password: is a word\n---',
  'Author: Ann\nDate: 2 January\n\n---',
  'Title: Dune\nAuthor: Frank Herbert\n\n---',
  'My settings:\n\n```yaml\ntitle: Hello\ndate: 2026-01-02\n```\n\n---',
  'Example:\n~~~\ntitle: Hello\ndate: 2026-01-02\n~~~\n\n***',
  '# Tides\n\nauthor: Ann\ndate: 2 January\n\n---',
  'Fill in these two.\ntitle: yours\ndate: today\n\n---',
  'subtitle: one\ndates: two\n\n---',
  'tags: #a\nlinks: [[Home]]\n\n## Notes\n---',
  'tags:: #a\nlinks:: [[Home]]\n\n## Notes\n---',
  'date:: 2026-01-02\nauthor:: [[Ann]]\n\n## Notes\n---',
  'date:: 2026-01-02\nauthor:: [[Ann]]\n\n---',
  '```yaml\ntitle: Hello\ndate: 2026-01-02\n---\n```',
]

test('prose renders, at the top and after an empty block', () => {
  const withRuleFarBelow = [
    'date: 2 January\nplace: the pier\n\nWe met at low water.\n\n---',
    'date: 2026-01-02\ntags: #log\n\n# Meeting\n\nPresent: Ann and Bob\n\n---',
  ]
  for (const text of [...PROSE, ...withRuleFarBelow]) {
    const source = `${text}\n\nBody`
    assert.is(md.render(source), plainParser().render(source), source)
  }
  // One field between two fences is a block with a doubled opening line.
  for (const text of PROSE.filter((text) => !text.startsWith('password'))) {
    assert.is(md.render(`---\n---\n${text}\n\nBody`), plainParser().render(`${text}\n\nBody`), text)
  }
})

test("the docs' examples are refused or rendered as they say", () => {
  const [refused, posts] = snippets('docs/front-matter.md')
    .filter((code) => code.includes('│'))
    .map(columnsOf)
  assert.ok(refused.length > 3 && posts.length > 3)
  for (const start of refused) assert.instance(errorOf(`${start}\nBody`), FrontMatterError, start)
  for (const start of posts) assert.not(errorOf(`${start}\nBody`), start)
})

/** The docs print their examples side by side. */
function columnsOf(code) {
  const rows = code
    .trimEnd()
    .split('\n')
    .map((line) => line.split('│'))
  return rows[0].map((_, at) => rows.map((cells) => cells[at].trim()).join('\n'))
}

test('a tag is named as the cause, unless it may be a private value', () => {
  for (const [field, advice] of [
    ['date: !!timestamp 2020-01-02', /^the tag !!timestamp cannot be read/],
    ['title: !binary |-\n  aGk=', /^the tag !binary cannot be read/],
    ['tags: !!set { a }', /^the tag !!set cannot be read/],
    ['author: !ruby/object:Person\n  name: Ann', /^the tag !ruby cannot be read/],
    ['password: !hush', /^put quotes around .*if that is a tag, remove it$/],
    ['password: !!settle', /^put quotes around .*if that is a tag, remove it$/],
  ]) {
    const { reason, line } = errorOf(`---\na: 1\n${field}\n---\n`)
    assert.match(reason, advice)
    assert.is(line, 3)
  }
})

test.run()
