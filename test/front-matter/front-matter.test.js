import fc from 'fast-check'
import bionic from 'markdown-it-bionic'
import frontMatter, { FrontMatterError } from 'markdown-it-bionic/front-matter'
import library from 'markdown-it-front-matter'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { VERSIONS, plainParser, showMarks } from '../support/markdown.js'

const reader = (options, version) => plainParser(version).use(frontMatter, options)
const post = (yaml) => `---\n${yaml}\n---\nBody\n`

function render(md, source, env = {}) {
  const html = showMarks(md.render(source, env))
  return { html, data: env.frontmatter }
}

const dataOf = (yaml, options) => render(reader(options), post(yaml)).data

const SAME_AS_CLEAN = {
  'a clean file': '---\ntitle: Hi\n---\nBody\n',
  TOML: '+++\ntitle = "Hi"\n+++\nBody\n',
  'TOML as Windows saves it': '\ufeff\r\n+++ \r\ntitle = "Hi"\r\n+++\r\nBody\r\n',
  '---toml': '---toml\ntitle = "Hi"\n---\nBody\n',
  'a byte-order mark': '\ufeff---\ntitle: Hi\n---\nBody\n',
  CRLF: '---\r\ntitle: Hi\r\n---\r\nBody\r\n',
  'blank lines above': '\ufeff\n \t\n---\ntitle: Hi\n---\nBody\n',
  'spaces after the fences': '--- \t\ntitle: Hi\n---  \nBody\n',
  'dots as the closer': '---\ntitle: Hi\n...\nBody\n',
  'comments on the fences': '--- # post\ntitle: Hi\n--- # end\nBody\n',
  '---yaml': '---yaml\ntitle: Hi\n---\nBody\n',
  '---json': '---json\n{\n\t"title": "Hi"\n}\n---\nBody\n',
}

const ORDINARY = [
  '---\ntitle: never closed\n\nBody\n',
  '--- a thought\ntitle: Hi\n---\nBody\n',
  '----\ntitle: Hi\n----\nBody\n',
  '---\nA heading\n---\nBody\n',
  '---\n- a\n- list\n---\nBody\n',
  '---\nnull\n---\nBody\n',
  '---\n*Starred* prose, which is no valid YAML\n---\nBody\n',
  '---\n\nHello world\n\nNote: this is prose\n\n---\nBody\n',
  '---\n{{ name }} wrote this\n---\nBody\n',
  `---\n${'Long prose. '.repeat(10_000)}\n\n---\nBody\n`,
  'Intro\n\n---\ntitle: Hi\n---\n',
  '> ---\n> title: Hi\n> ---\n',
  '---',
  '',
  'Note: a setext heading\n---\nBody',
  '---\n\nNote: a post that starts with a rule.\n\nBody',
  '***\nps: a post that starts with another rule',
  '---\n\nShe wrote back: no, and then: yes\n\n---\nBody',
  '---\n12:30 is low water\n---\nBody',
  '---\nhttps://example.com\n---\nBody',
  '— Hello, she said.\nanswer: none',
  '- - nested: list\n- b: c',
]

for (const version of Object.keys(VERSIONS)) {
  const setUps = {
    alone: () => reader({}, version),
    'after the library': (callback) => plainParser(version).use(library, callback).use(frontMatter),
    'before the library': (callback) => reader({}, version).use(library, callback),
  }
  for (const [order, create] of Object.entries(setUps)) {
    test(`reads a block however it was saved (${order}, markdown-it ${version})`, () => {
      for (const [name, source] of Object.entries(SAME_AS_CLEAN)) {
        const calls = []
        const md = create((yaml) => calls.push(yaml))
        assert.equal(render(md, source), { html: '<p>Body</p>\n', data: { title: 'Hi' } }, name)
        assert.is(calls.length, order === 'alone' || /toml/i.test(name) ? 0 : 1)
        if (!name.includes('json')) calls.forEach((yaml) => assert.is(yaml, 'title: Hi'))
      }
    })

    test(`loses no body (${order}, markdown-it ${version})`, () => {
      const md = create(() => assert.unreachable('called back with no front matter'))
      for (const source of ORDINARY) {
        assert.equal(render(md, source), { html: plainParser(version).render(source), data: {} })
      }
    })
  }

  test(`gives one token and true line maps (markdown-it ${version})`, () => {
    const source = '\n---\ntext: |\n  ---\n  more\n---\n# Title\n\nBody'
    const env = {}
    const [token, heading, ...rest] = reader({}, version).parse(source, env)
    assert.equal([token.type, token.meta], ['front_matter', 'text: |\n  ---\n  more'])
    assert.equal([token.map, heading.map, rest[2].map].join(' '), '1,6 6,7 8,9')
    assert.equal(env.frontmatter, { text: '---\nmore\n' })
  })
}

test('any source renders as without the hook, or loses just a block, or names a line', () => {
  const line = fc.constantFrom(
    '---',
    '...',
    '--- x',
    '  ---',
    '',
    'a: 1',
    'b: |',
    'c: [',
    '# h',
    'x',
  )
  const md = reader()
  const property = fc.property(fc.array(line, { maxLength: 7 }), (lines) => {
    const source = ['---', ...lines, '', 'Body'].join('\n')
    let tokens
    try {
      tokens = md.parse(source, {})
    } catch (error) {
      return assert.ok(error.line >= 1 && error.line <= lines.length + 1, error.message)
    }
    const start = tokens[0].type === 'front_matter' ? tokens[0].map[1] : 0
    assert.is(md.render(source), plainParser().render(source.split('\n').slice(start).join('\n')))
  })
  fc.assert(property, { seed: 1, numRuns: 2000 })
})

test('an empty or comment-only block is {}', () => {
  for (const source of ['---\n---\nBody', '---\n\n---\nBody', post('# a comment')]) {
    assert.equal(render(reader(), source), { html: '<p>Body</p>\n', data: {} })
  }
})

test('merges << keys and leaves dates as typed', () => {
  assert.equal(dataOf('base: &base { a: 1, b: 2 }\npage: { <<: *base, b: 3 }').page, { a: 1, b: 3 })
  assert.equal(dataOf('date: 2026-03-14'), { date: '2026-03-14' })
})

test('__proto__ is just a key', () => {
  for (const options of [{}, { keep: ['__proto__'] }, { transform: (data) => data }]) {
    const data = dataOf('__proto__: { bionic: false }', options)
    assert.equal(Object.entries(data), [['__proto__', { bionic: false }]])
    assert.is(data.bionic, undefined)
  }
})

test('invalid YAML throws with its cause and its line in the file', () => {
  for (const [source, message] of [
    ['\n\n---\na: 1\na: 2\n---\n', /line 5: duplicated mapping key/],
    [post('title: Tides: a guide'), /line 2: put quotes around the value of "title"/],
    [post('title "no colon"\ndate: 2026'), /line 3: /],
    [post('a: 1\n--- b'), /line 1: a line that starts with "---"/],
    ['---json\n[1,,]\n---\n', /line 2: /],
  ]) {
    assert.throws(() => reader().render(source), message)
  }
})

const SLIPS = [
  ['---\nsecret: x\n----\nBody', /line 3: close it with exactly "---"/],
  ['---\nsecret: x\n--\nBody', /line 3: close it/],
  ['---\nsecret: x\n--\nBody\n\n---\n\nMore', /line 3: close it/],
  ['---\nsecret: x\n—\nBody', /line 3: close it/],
  ['---\nsecret: x\n ---\nBody', /line 3: close it/],
  ['---\nsecret: x---\nBody', /line 2: close it/],
  ['---\ntitle: Hi\n--\nBody', /line 3: close it/],
  ['---\nsecret: x\n\nBody', /line 1: it is never closed/],
  ['---\nTitle: Hi\nSecret: x\n\nBody', /line 1: it is never closed/],
  ...['----', '--', ' ---', '—', '- - -', '\u200b---', '---\xa0', '--- post'].map((fence) => [
    `${fence}\nsecret: x\n---\nBody`,
    /line 1: open it with exactly "---"/,
  ]),
  ['---secret: x\n---\nBody', /line 1: open it/],
  ['<!-- draft -->\n---\nsecret: x\n---\nBody', /line 2: open it/],
  ['---toml\nsecret: x\n---\nBody', /line 2: not TOML/],
  ['---js\n{ secret: "x" }\n---\nBody', /line 1: only YAML, JSON and TOML/],
  ['\n+++\na = 1\nsecret = x y\n+++\nBody', /line 4: not TOML/],
  ['+++\nsecret: x\n+++\nBody', /line 2: not TOML/],
  ['+++\nsecret = "x"\n\nBody', /line 1: it is never closed; add a line of "\+\+\+"/],
  ['+++\n[extra]\nsecret = "x"\n---\nBody', /line 4: close it with exactly "\+\+\+"/],
  ['++\nsecret = "x"\n+++\nBody', /line 1: open it with exactly "\+\+\+"/],
  [`+++\na = "${'x'.repeat(1e5)}"\n+++\n`, /line 1: longer than 100000/],
  [`+++\n${'a.'.repeat(60)}a = 1\n+++\n`, /line 1: nested deeper than 50/],
  [`+++\na = ${'['.repeat(9000)}\n+++\n`, /line 2: not TOML/],
  ['---\ntel: 555\n--\nBody', /line 3: close it/],
  [post('hotel: see: x'), /line 2: put quotes/],
  [post('tel:555'), /line 2: add a space after "tel:"/],
  [post('2fa: see: x'), /line 2: put quotes/],
  [post('secret = "x"'), /line 2: write "secret: " with a colon/],
  [post('secret：x'), /line 2: write "secret: " with a colon/],
  [post('secret:x'), /line 2: add a space after "secret:"/],
  [post('a: 1\nb:2\nc: 3'), /line 3: add a space after "b:"/],
  [post('text: |\n  not:this\nb:2'), /line 4: add a space after "b:"/],
  [post('my note: see: x'), /line 2: put quotes around the value of "my note"/],
  [post('My note: see: x'), /line 2: put quotes/],
  [post('a: 1\ntitle: [Draft] Notes'), /line 3: put quotes around the value of "title"/],
  [post('by: @someone'), /line 2: put quotes/],
  [post('title: "Open\nsecret: x"'), /line 3: /],
]

test('what looks meant as front matter is refused, with its line and how to mend it', () => {
  for (const [source, message] of SLIPS)
    assert.throws(() => reader().render(source), message, source)
})

/** Lines that are valid in their place, though each would be a slip on its own. */
const VALID_ABOVE = [
  'author: &me Ann\neditors: [*me, Bob]',
  'base: &base { a: 1 }\npage: { <<: *base, b: [{ c: 2 }] }',
  'quote: "She said \\"no\\",\n  note: see: this"',
  "quote: 'It''s\n  long'",
  'grid: [[1, 2], [3,\n  4]]',
  'links: [\nexample.com/?a=b,\nc=d\n]',
  'text: | # kept\n  note: see: this\n  mot\u00a0: oui',
  'list:\n  - |\n    note: see: this',
]

test('advice is for the line at fault, whatever valid lines are above it', () => {
  for (const above of VALID_ABOVE) {
    const line = above.split('\n').length + 2
    for (const [slip, reason] of [
      ['title: Part one: the start', 'put quotes around the value of "title"'],
      ['title: [Draft] Notes', 'put quotes around the value of "title"'],
      ['date: {{date}}', 'put quotes around the value of "date"'],
      ['tel:555\nlast: 1', 'add a space after "tel:"'],
      ['link: "a\\|b"', 'in double quotes, write each backslash twice'],
    ]) {
      assert.throws(
        () => dataOf(`${above}\n${slip}`),
        new RegExp(`line ${line}: ${reason}$`),
        above,
      )
    }
  }
  assert.throws(() => dataOf('a: &me Ann\na: [*me, Bob]'), /line 3: duplicated mapping key/)
})

test('brackets and quotes may go on at the margin', () => {
  assert.equal(dataOf('tags: [\n  a\n]\nb: 1'), { tags: ['a'], b: 1 })
  assert.equal(dataOf('a:\n  tags: [\nx,\n  y\n  ]\nb: {\n  c: 1\n}'), {
    a: { tags: ['x', 'y'] },
    b: { c: 1 },
  })
  assert.equal(dataOf('title: "Two\nlines"'), { title: 'Two lines' })
})

test('a block past a limit is refused', () => {
  const aliases = (level) => `l${level + 1}: &l${level + 1} [${`*l${level}, `.repeat(9)}]`
  for (const [yaml, message] of [
    [`a: ${'x'.repeat(100_000)}`, /longer than 100000 characters/],
    [`a: ${'['.repeat(50)}${']'.repeat(50)}`, /deeper than 50 levels/],
    [`a: ${'['.repeat(50_000)}`, /maxDepth/],
    ['a: &loop [*loop]', /deeper than 50 levels/],
    [['l0: &l0 x', ...[...Array(20).keys()].map(aliases)].join('\n'), /aliases expand/],
    [`a: &a ${'x'.repeat(50_000)}\nb: [${'*a, '.repeat(99)}]`, /aliases expand/],
  ]) {
    assert.throws(() => dataOf(yaml), message)
  }
  assert.is(dataOf(`a: ${'['.repeat(49)}${']'.repeat(49)}`).a.length, 1)
})

test('applies keep, remove, set and transform in that order', () => {
  const yaml = 'title: Old\nurl: /x\nsecret: 1'
  const options = { keep: ['title', 'url'], remove: ['url', 'added'], set: { added: 1 } }
  assert.equal(dataOf(yaml, options), { title: 'Old', added: 1 })
  assert.equal(dataOf(yaml, { remove: ['url'], set: { title: 'New', bionic: true } }), {
    title: 'New',
    secret: 1,
    bionic: true,
  })
  const transform = (data, env) => ({ keys: Object.keys(data), path: env.path })
  assert.equal(render(reader({ ...options, transform }), post(yaml), { path: 'a.md' }).data, {
    keys: ['title', 'added'],
    path: 'a.md',
  })
  assert.equal(dataOf('a: 1', { transform: (data) => void data.a++ }), { a: 2 })
  assert.throws(() => dataOf('a: 1', { transform: async () => ({}) }), /result of transform/)
})

test('bad options throw at use, by name', () => {
  assert.throws(() => reader({ keep: 'title' }), /keep for front matter must be a list of keys/)
  assert.throws(() => reader({ remove: [1] }), /remove .* not \[1\]/)
  assert.throws(() => reader({ set: [] }), /set .* an object/)
  assert.throws(() => reader({ transform: true }), /transform .* a function/)
  assert.throws(() => reader({ drop: [] }), /unknown option drop/)
})

test('a second use adds its filter', () => {
  const md = reader({ remove: ['a'] }).use(frontMatter, { remove: ['b'] })
  assert.equal(render(md, post('a: 1\nb: 2\nc: 3')).data, { c: 3 })
})

test("a page's choice holds when the filter drops it, in either use order", () => {
  for (const options of [{ keep: [] }, { remove: ['bionic'] }, { transform: () => ({}) }]) {
    const bionicFirst = plainParser().use(bionic).use(frontMatter, options)
    for (const md of [reader(options).use(bionic), bionicFirst]) {
      const env = {}
      assert.equal(render(md, post('bionic: false'), env), { html: '<p>Body</p>\n', data: {} })
      assert.is(render(md, 'Body', env).html, '<p>⟦Bod⟧y</p>\n')
    }
  }
})

test('a page can opt out of maxLength, with a missing or frozen env too', () => {
  const md = plainParser().use(bionic, { maxLength: 3 }).use(frontMatter)
  assert.is(md.render(post('bionic: false'), Object.freeze({})), '<p>Body</p>\n')
  assert.is(md.parse(post('bionic: false'))[2].children.length, 1)
})

test('nothing carries over to the next render', () => {
  const md = reader({ set: { tags: [] }, transform: (data) => void data.tags.push('x') })
  const env = { frontmatter: { site: 'Tides' }, content: undefined }
  assert.equal(render(md, post('a: 1'), env).data, { site: 'Tides', a: 1, tags: ['x'] })
  assert.equal(render(md, 'Body', env).data, { site: 'Tides', tags: ['x'] })
  assert.throws(() => md.render(post('a: ['), env))
  assert.equal(env.frontmatter, { site: 'Tides' })
})

test('filters what the host has parsed, and takes no second block', () => {
  const content = post('a: 1')
  const env = { frontmatter: { title: 'Hi', secret: 1 }, content }
  assert.equal(render(reader({ remove: ['secret'] }), content, env), {
    html: plainParser().render(content),
    data: { title: 'Hi' },
  })
})

test('does nothing in renderInline, or in a render inside a render', () => {
  const md = reader().use(bionic)
  const env = {}
  assert.is(md.renderInline('---\n1: 2\n---', env), '---\n1: 2\n---')
  assert.equal(env, {})
  md.renderer.rules.fence = (tokens, index, _, env) => md.render(tokens[index].content, env)
  assert.equal(render(md, '---\nbionic: false\n---\n```\nInner\n```'), {
    html: '<p>Inner</p>\n',
    data: { bionic: false },
  })
})

test('TOML is filtered like YAML, and gives the same kinds of value', () => {
  const toml = `secret = "x"\nday = 2026-01-02\nat = 2026-01-02T10:00:00+01:00\n__proto__ = 1
    text = '''\n---\n'''\nbig = 9007199254740993\n[bionic]\nfixation = 5`
  const { html, data } = render(
    reader({ remove: ['secret'] }).use(bionic),
    `+++\n${toml}\n+++\nReading`,
  )
  assert.is(html, '<p>⟦Re⟧ading</p>\n')
  assert.equal(Object.entries(data), [
    ['day', '2026-01-02'],
    ['at', '2026-01-02T10:00:00+01:00'],
    ['__proto__', 1],
    ['text', '---\n'],
    ['big', 2 ** 53],
    ['bionic', { fixation: 5 }],
  ])
  const prose = '+++\n\nThen came the flood.\n\n+++\nEnd'
  assert.is(reader().render(prose), plainParser().render(prose))
})

/** The source, the line of its slip, and how to mend it. No message may quote `hush`. */
const PRIVATE_SLIPS = [
  ['+++\nsecret "hush"\n+++\nBody', 2, 'write each field as key = "value"'],
  ['+++\nSecret "hush"\n+++\nBody', 2, 'write each field as key = "value"'],
  ['+++\nTitle Hi\nSecret hush\n+++\nBody', 2, 'write each field as key = "value"'],
  ['---\n---\nSecret: hush\n---\nBody', 1, 'more than one opening line'],
  ['+++\n# Note\nsecret hush\n+++\nBody', 3, 'write each field as key = "value"'],
  ['+++\na = "hush"\nb = hush\n+++\nBody', 3, 'put quotes around the value'],
  ['+++\na = “hush”\n+++\nBody', 2, 'use straight quotes'],
  ['+++\na = "hush"\na = "hush"\n+++\nBody', 3, 'no key is set twice'],
  ['+++\na = "hush"\nb = [2024-02-30T10:00:00Z]\n+++\nBody', 3, 'no such date'],
  ['{\n  "secret": "hush"\n}\nBody', 1, 'put a line of "---" above the JSON'],
  ['\ufeff\n{ "secret": "hush" }\n\nBody', 2, 'put a line of "---" above the JSON'],
  ['---\n---\nsecret: hush\n---\nBody', 1, 'more than one opening line'],
  ['---\n\n---\n---\nsecret: hush\n---\nBody', 1, 'more than one opening line'],
  ['+++\n+++\nsecret = "hush"\n+++\nBody', 1, 'more than one opening line'],
  ['---\n+++\nsecret = "hush"\n+++\nBody', 1, 'more than one opening line'],
  ['---\n---\n\nsecret: hush\n--- # end\nBody', 1, 'more than one opening line'],
  ['---\n---\na: |\n  b\n\n  c\n\n# Note\n\nsecret: hush\n---\nBody', 1, 'more than one opening'],
  ['title: Hi\nsecret: hush\n---\nBody', 1, 'never opened'],
  ['title: Hi\ndraft: true\n\nsecret: hush\n---\nBody', 1, 'never opened'],
  ['title = "Hi"\nsecret = "hush"\n+++\nBody', 1, 'add a line of "+++" above'],
  ['---yaml\nsecret: hush\n\nBody', 1, 'never closed'],
  ['+++\n\nsecret hush\n+++\nBody', 3, 'write each field as key = "value"'],
  ['+++\n\nSecret "hush"\n\n+++\nBody', 3, 'write each field as key = "value"'],
  ['{\n  secret: "hush"\n}\nBody', 1, 'put a line of "---" above the JSON'],
  ['{\n  "secret": "hush"\n} Body', 1, 'put a line of "---" above the JSON'],
  ['{ "secret": "hush"\n\nBody', 1, 'put a line of "---" above the JSON'],
  ['---\n// hush\n{ "bionic": false }\n---\nBody', 2, 'no comments'],
  ['---\n{\n  "a": "hush",\n  // Off\n  "bionic": false\n}\n---\nBody', 4, 'no comments'],
  ['---json\n{ /* hush */ "bionic": false }\n---\nBody', 2, 'no comments'],
  ['---\ntitle: Hi\nsecret:\u00a0hush\n---\nBody', 3, 'no-break space'],
  ['---\nsecret:\u00a0hush\n---\nBody', 2, 'no-break space'],
  ['---\na:\n\u00a0\u00a0secret: hush\n---\nBody', 3, 'no-break space'],
  ['---\nsecret\u202f: hush\n---\nBody', 2, 'no-break space'],
  ['---\na: 1\nlink: "[[hush\\|table]]"\n---\nBody', 3, 'backslash'],
  ['---\npath: "C:\\Users\\hush"\n---\nBody', 2, 'backslash'],
  ['---\n{\n  "link": "[[hush\\|table]]"\n}\n---\nBody', 3, 'backslash'],
  ['---json\n{ "path": "C:\\users\\hush" }\n---\nBody', 2, 'backslash'],
  ['+++\nlink = "[[hush\\|table]]"\n+++\nBody', 2, 'backslash'],
  ['+++\npath = "C:\\Users\\hush"\n+++\nBody', 2, 'backslash'],
  ['---\ntitle: "hush\ndraft: true\n---\nBody', 3, 'close the quote or bracket'],
  ['---\nlinks: [\nhttps://hush.example\n]\n---\nBody', 3, 'indent this line'],
  ['---\na: 1\nsecret="hush: a: b"\n---\nBody', 3, 'indentation'],
  ['---\nsecret: *hush\n---\nBody', 2, 'put quotes around'],
  ['---\nsecret: [!hush a]\n---\nBody', 2, 'put quotes around'],
]

test('metadata is never published in silence, and no error quotes a value', () => {
  for (const [source, line, advice] of PRIVATE_SLIPS) {
    const fits = (error) =>
      assert.equal(
        [
          error instanceof FrontMatterError && error.line,
          error.reason.includes(advice),
          /hush/.test(error.stack),
        ],
        [line, true, false],
        `${source}: ${error.message}`,
      ) ?? true
    assert.throws(() => reader().render(source), fits, source)
  }
})

test('what only resembles those slips is read', () => {
  for (const [source, data] of [
    [
      '+++\na = "2024-02-30" # 2024-02-31\nb = 2024-02-29\n+++\n',
      { a: '2024-02-30', b: '2024-02-29' },
    ],
    ['---\n{\n"a": "//b", # c\n# d\n"bionic": false\n}\n---\n', { a: '//b', bionic: false }],
    ['---\na: b\u00a0; c\u00a0d\n---\n', { a: 'b\u00a0; c\u00a0d' }],
    ['---\n---\nnote: an empty block, then text', {}],
    ['+++\nThen came the flood.\n+++\n', {}],
    ['{count} words\n', {}],
  ]) {
    assert.equal(render(reader(), source).data, data, source)
  }
})

/** Each is the text after an empty block, which Jekyll needs at the top of a post. */
const AFTER_EMPTY_BLOCK = [
  '\nUpdate: out of date.\n\n---\n\nBody',
  'Update: out of date.\n\n---\n\nBody',
  '\nupdate: out of date.\n\n---\n\nBody',
  'Chapter 1: Tides\n----------------\n\nBody',
  'Chapter 1: Tides\n================\n\nBody',
  '\nChapter 1: Tides\n---\n\nBody',
  'Update: out of date.\n\nChapter 1: Tides\n---\n\nBody',
  'ps: out of date.\n\nA heading\n---\n\nBody',
  '\nQ: Why?\nA: The moon.\n\n---\n\nBody',
  '\nQ: Why?\nA: The moon---\n\nBody',
]

test('a post after an empty block is not taken for fields', () => {
  for (const fence of ['---', '+++']) {
    for (const body of AFTER_EMPTY_BLOCK) {
      const source = `${fence}\n${fence}\n${body}`
      assert.equal(render(reader(), source), { html: plainParser().render(body), data: {} }, source)
    }
  }
})

const NEAR_SLIPS = [
  'alice: hi\nbob: hello\n\n---\n\nBody',
  'alice: hi\nbob: hello\n----------\n\nBody',
  'alice: hi\nbob: hello\n\nThey left.\n\nA heading\n---\n\nBody',
  'alice: hi\nbob: well---\n\nBody',
  '{a: 1} is an object literal.',
  '{"a": 1} is JSON.',
  '{"a": {"b": "}"}}, for one, is JSON.',
  '{sample: true}\n\nBody',
  '+++\n\nChapter 1\n\nThen came the flood.\n\n+++\n\nBody',
  '+++\n\nChapter 1\n\nThen came the flood\n+++\n\nBody',
  '+++\n\nand then the flood\n\n+++\n\nBody',
  '+++\n\nThe flood came.\n\n[Applause]\n\nI "love" the "sea"\n\n+++\n\nBody',
  '+++\nThe flood came.\n\nPart 2\n+++\n\nBody',
  '---\n\n{{< youtube x >}}\n\n```js\n// hi\n```\n\n---\n\nBody',
  '---\n\n{% include a.html %}\n\n```css\n/* hi */\n```\n\n---\n\nBody',
  '---\n\n# Objects\n\n{a: 1} is one, and // starts a comment.\n\n---\n\nBody',
]

test('a post that starts as a slip does renders as without the plugin', () => {
  for (const source of NEAR_SLIPS) {
    assert.equal(render(reader(), source), { html: plainParser().render(source), data: {} }, source)
  }
})

test.run()
