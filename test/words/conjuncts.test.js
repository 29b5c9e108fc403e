// `Intl.Segmenter` is the oracle for the rule that counts letters without it.
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { parser, showMarks } from '../support/markdown.js'
import { RUNS } from '../support/random.js'

const segmenter = new Intl.Segmenter('en', { granularity: 'grapheme' })

/** Devanagari to Sinhala; Tai Tham, Balinese, Sundanese, Javanese and Meetei Mayek. */
const BLOCKS = [
  ...Array.from({ length: 10 }, (_, at) => [0x900 + 0x80 * at, 0x80]),
  ...[
    [0x1a20, 0x90],
    [0x1b00, 0x80],
    [0x1b80, 0x40],
    [0xa980, 0x60],
    [0xabc0, 0x40],
  ],
]
const VIRAMAS = /[्্੍્୍்్್്්᩠᭄᮪᮫꧀꯭]/u

const words = BLOCKS.map(([start, length]) => {
  const all = Array.from({ length }, (_, at) => String.fromCodePoint(start + at))
  const [letter, sign, virama] = [/\p{L}/u, /\p{M}/u, VIRAMAS].map((kind) =>
    fc.constantFrom(...all.filter((character) => kind.test(character))),
  )
  const foreign = fc.constantFrom('\u0951', '\u0301', 'क', '\u094d', 'a', '1')
  const rest = fc.string({ unit: fc.oneof(letter, letter, letter, virama, virama, sign, foreign) })
  return fc.tuple(letter, rest, virama, rest).map((parts) => parts.join(''))
})

test('a word with a virama has the letters that the segmenter finds, and is cut between two', () => {
  let seen
  const md = parser({ shortWords: 0, fixation: (length) => Math.ceil((seen = length) / 2) })
  const property = fc.property(fc.oneof(...words), (word) => {
    const html = showMarks(md.renderInline(word))
    const starts = [...segmenter.segment(word)].map(({ index }) => index)
    assert.is(seen, starts.length)
    if (html !== word) assert.ok([...starts, word.length].includes(html.indexOf('⟧') - 1), html)
  })
  fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * 20 })
})

test.run()
