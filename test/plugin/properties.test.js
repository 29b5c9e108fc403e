import fc from 'fast-check'
import bionic, { stripBionic } from 'markdown-it-bionic'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { PLUGINS, VERSIONS, marked, parser, plainParser, removeMarks } from '../support/markdown.js'
import { RUNS } from '../support/random.js'

const VIRAMAS = '\u094d\u0bcd\u0ccd\u0dca\u17d2\u1039\u103a'
const JOINERS = "'’._·\xad\u200c\u200d\u2060"
const LETTERS = 'abcXé1\u0301\u0308яकषिாகಕನකරລกำាកကာلاأَ中文カー한\u1112\u1161\u11ab𐐀𠮷🏽\ufe0f'
const SYNTAX =
  `* ** _ \` $ $$ ~~ [ ] ](/a) ![ [^1] ^[ {{ }} {.no-bionic} &amp; &copy; & \\ | " -- :) @ https://a.de
  <b> </b> <i> </i> <code> </code> <br> <script> </script> <div> </div> <!-- --> < > word reading HTML`.split(
    /\s+/,
  )
const BLOCKS = [
  ' ',
  ' ',
  '\n',
  '\n\n',
  '\n# ',
  '\n> ',
  '\n- [x] ',
  '\n```\n',
  '\n|-|\n',
  '\n[^1]: ',
  '\n*[HTML]: x\n',
]

const textOf = (...units) => fc.string({ unit: fc.oneof(...units), maxLength: 60, size: 'max' })
const letter = fc.constantFrom(...LETTERS, ...VIRAMAS, ...JOINERS)
const anyCharacter = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 1 }),
  fc.constantFrom('\ud800', '\udc00'),
)
const markdown = textOf(
  letter,
  anyCharacter,
  fc.constantFrom(...SYNTAX),
  fc.constantFrom(...BLOCKS),
)
const prose = textOf(letter, letter, letter, letter, fc.constant(' '))
const pageOptions = fc.record({
  fixation: fc.integer({ min: 1, max: 5 }),
  shortWords: fc.nat(3),
  saccade: fc.integer({ min: 1, max: 2 }),
  skip: fc.subarray(['h1', 'em', 'li']),
  segment: fc.boolean(),
})

const isMark = (token) => token.attrGet('class') === 'bionic'

for (const version of Object.keys(VERSIONS)) {
  test(`without its marks the output is the plain one (markdown-it ${version})`, () => {
    const plugins = Object.values(PLUGINS)
    const [plain, first, last] = [plugins, [bionic, ...plugins], [...plugins, bionic]].map((uses) =>
      uses.reduce((md, plugin) => md.use(plugin), plainParser(version, { typographer: true })),
    )
    let marks = 0
    const invariant = fc.property(markdown, pageOptions, (source, bionic) => {
      const html = first.render(source, { bionic })
      const expected = plain.render(source)
      marks += html !== expected
      assert.is(removeMarks(html), expected)
      assert.is(stripBionic(html), expected)
      assert.is(last.render(source, { bionic }), html)
    })
    fc.assert(invariant, RUNS)
    assert.ok(marks > RUNS.numRuns / 2, 'most generated documents have marks')
  })
}

test('tokens are balanced and distinct, and no mark is empty or nested', () => {
  const md = parser().set({ linkify: false })
  const wellFormed = fc.property(markdown, pageOptions, (source, bionic) => {
    for (const { children } of md.parse(source, { bionic })) {
      if (!children) continue
      assert.is(new Set(children).size, children.length)
      const open = []
      children.forEach((token, index) => {
        if (token.nesting < 0) assert.is(open.pop(), token.tag)
        assert.is(token.level, open.length)
        if (isMark(token)) {
          assert.not(open.includes('strong'))
          assert.ok(children[index + 1].type === 'text' && children[index + 1].content)
          assert.is(children[index + 2].type, 'strong_close')
        }
        if (token.nesting > 0) open.push(token.tag)
      })
      assert.equal(open, [])
    }
  })
  fc.assert(wellFormed, RUNS)
})

test('no mark ends in an unsafe place', () => {
  const md = parser().disable('emphasis')
  const graphemes = new Intl.Segmenter('en')
  const safe = fc.property(prose, pageOptions, (text, bionic) => {
    let before = ''
    for (const token of md.parseInline(text, { bionic })[0].children) {
      before += token.content
      if (token.type !== 'strong_close') continue
      const after = text.slice(before.length)
      assert.ok(
        !after || graphemes.segment(text).containing(before.length).index === before.length,
        'in a cluster',
      )
      assert.not(/^\p{M}/u.test(after), 'before a combining mark')
      assert.not(JOINERS.includes(before.at(-1)), 'after a joiner')
      assert.not(VIRAMAS.includes(before.at(-1)) && /^\p{L}/u.test(after), 'after a virama')
      assert.not(/ل\p{M}*$/u.test(before) && /^[اأ]/.test(after), 'between lam and alef')
    }
  })
  fc.assert(safe, RUNS)
})

test('a word is as long as its grapheme clusters', () => {
  const graphemes = new Intl.Segmenter('en')
  const word = textOf(fc.constantFrom(...'aé\u0301\u0308कषिा्காொ்لاَ한\u1112\u1161𐐀'))
  const measured = fc.property(word, (rest) => {
    const lengths = []
    marked(`a${rest}`, { shortWords: 0, fixation: (length) => lengths.push(length) })
    assert.equal(lengths, [[...graphemes.segment(`a${rest}`)].length])
  })
  fc.assert(measured, { ...RUNS, numRuns: RUNS.numRuns / 4 })
})

test('composed and decomposed text get the same marks', () => {
  const accented = textOf(fc.constantFrom(..."aeéüñệǖйά한글ேொகේකأل' "))
  const agree = fc.property(accented, pageOptions, (text, options) => {
    const decomposed = marked(text.normalize('NFD'), options)
    assert.is(decomposed.normalize('NFC'), marked(text.normalize('NFC'), options))
  })
  fc.assert(agree, { ...RUNS, numRuns: RUNS.numRuns / 4 })
})

test.run()
