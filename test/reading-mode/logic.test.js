// The parts of the browser code that need no DOM.
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { RUNS } from '../support/random.js'
import { importSource } from '../support/source.js'

const source = await importSource(
  ...['text/record', 'text/fillings', 'settings/strength', 'mode/shortcut', 'mode/texts'].map(
    (name) => `reading-mode/browser/${name}.ts`,
  ),
)
const { recordOf, recordedLayout, recordedWords, wordRecordOf, findFillings } = source
const { keptTexts, matchesShortcut, textsFor } = source

/** A run whose words were made whole, from its text with brackets for marks. */
function runOf(marked, start = 0) {
  const parts = marked.split(/[⟦⟧]/)
  const text = parts.join('')
  const record = recordOf(text, { before: text.length, lengths: parts.map(({ length }) => length) })
  const marks = parts.filter((_, index) => index % 2).map((prefix) => ({ prefix }))
  return { record, wordRecord: wordRecordOf(text, record), offset: start + text.length, marks }
}

function refilled(runs, text, ownText = text) {
  const fillings = findFillings(runs, text, ownText)
  return fillings.reduceRight(
    (all, { start, end }) => `${all.slice(0, start)}⟦${all.slice(start, end)}⟧${all.slice(end)}`,
    text,
  )
}

test('records are written as released pages have them', () => {
  const { record, wordRecord } = runOf('⟦Readi⟧ng ⟦wor⟧ds')
  assert.is(record, '68247638 13 0 5 3 3 2')
  assert.is(wordRecord, '-1395342345 0 7 -1549900180 8 13 113318569')
  assert.equal(recordedLayout(record), { before: 13, lengths: [0, 5, 3, 3, 2] })
  assert.equal(
    recordedWords(wordRecord, record).map(({ start, end }) => [start, end]),
    [
      [0, 7],
      [8, 13],
    ],
  )
})

test('a cut or forged record says nothing', () => {
  const { record, wordRecord } = runOf('⟦Readi⟧ng ⟦wor⟧ds')
  for (const bad of ['', 'x', '1', '1 2', '1 -5 2 NaN', '1 2 3e9']) {
    assert.is(recordedLayout(bad), undefined, bad)
  }
  assert.equal(recordedWords(wordRecord.slice(0, -1), record), [])
  assert.equal(recordedWords(wordRecord, `${record} 0`), [])
})

test('unchanged text gets all its marks back, wherever it stands', () => {
  const runs = [runOf('⟦Readi⟧ng ', 2), runOf(" ⟦don⟧'t ⟦go⟧", 14)]
  assert.is(refilled(runs, "¶ Reading code don't go"), "¶ ⟦Readi⟧ng code ⟦don⟧'t ⟦go⟧")
})

test('changed text gets the marks of the words that are left', () => {
  for (const [built, text, expected, ownText] of [
    ['⟦Tak⟧e ⟦on⟧e ⟦tabl⟧et', 'Take two tablet', '⟦Tak⟧e two ⟦tabl⟧et'],
    ['⟦Tak⟧e ⟦on⟧e ⟦tabl⟧et', 'So: Take one tablets', 'So: ⟦Tak⟧e ⟦on⟧e tablets'],
    ["⟦l'hom⟧me ⟦va⟧", "Et l'homme va", "Et ⟦l'hom⟧me ⟦va⟧"],
    ["⟦l'hom⟧me ⟦va⟧", "l' homme va", "l' homme ⟦va⟧"],
    ['⟦to⟧⟦ be⟧ ⟦it⟧', 'to, be it', '⟦to⟧, ⟦be⟧ ⟦it⟧'],
    ['⟦Tid⟧es x ⟦ris⟧e', 'Tides rise rise', '⟦Tid⟧es rise ⟦ris⟧e', 'Tides      rise'],
  ]) {
    assert.is(refilled([runOf(built)], text, ownText), expected)
  }
})

test('a changed run takes no word of an unchanged one', () => {
  const runs = [runOf('⟦Tid⟧es ⟦ris⟧e'), runOf('⟦r⟧ise', 7)]
  assert.is(refilled(runs, 'Ebbs , rise'), 'Ebbs , ⟦r⟧ise')
})

test('whatever the records say, fillings are in order, apart and inside the text', () => {
  const words = fc.array(fc.constantFrom('⟦to⟧', '⟦tid⟧e', ' ', '⟦s⟧ea', '.'), { minLength: 1 })
  const run = fc.tuple(words, fc.nat(9)).map(([parts, start]) => runOf(parts.join(''), start))
  const text = words.map((parts) => parts.join('').replace(/[⟦⟧]/g, ''))
  const property = fc.property(fc.array(run), text, (runs, text) => {
    let lastEnd = 0
    for (const { start, end } of findFillings(runs, text, text)) {
      assert.ok(lastEnd <= start && start < end && end <= text.length)
      lastEnd = end
    }
  })
  fc.assert(property, RUNS)
})

test('strength keeps thirds of a prefix, across its marks', () => {
  for (const [texts, strength, expected] of [
    [['Consid'], 1, ['Co']],
    [['Consid'], 2, ['Cons']],
    [['Consid'], 3, ['Consid']],
    [['Readi'], 1, ['Re']],
    [['to'], 1, ['to']],
    [['un', 'believ'], 1, ['un', 'b']],
    [['unbe', 'li'], 1, ['un', '']],
    [['e\u0301le\u0301'], 1, ['e\u0301']],
    [['𝒜𝒜𝒜'], 1, ['𝒜𝒜𝒜']],
    [['والجزي'], 1, ['والجزي']],
    [['Прили'], 1, ['Пр']],
  ]) {
    assert.equal(keptTexts(texts, strength), expected)
  }
})

test('a shortcut goes by the key, or by its position where that types something else', () => {
  const none = { ctrlKey: false, altKey: false, shiftKey: false, metaKey: false }
  for (const [shortcut, key, code, held, expected] of [
    ['ctrl+b', 'b', 'KeyB', ['ctrl'], true],
    ['Ctrl+B', 'b', 'KeyN', ['ctrl'], true],
    ['ctrl+b', 'x', 'KeyB', ['ctrl'], false],
    ['ctrl+b', 'и', 'KeyB', ['ctrl'], true],
    ['ctrl+b', 'b', 'KeyB', [], false],
    ['ctrl+b', 'b', 'KeyB', ['ctrl', 'alt'], false],
    ['ctrl+b', 'B', 'KeyB', ['ctrl', 'shift'], false],
    ['alt+e', 'Dead', 'KeyE', ['alt'], true],
    ['ctrl++', '+', 'Equal', ['ctrl', 'shift'], true],
    ['ctrl+shift+1', '!', 'Digit1', ['ctrl', 'shift'], true],
    ['ctrl+shift+.', '>', 'Period', ['ctrl', 'shift'], true],
    ['meta+f2', 'F2', 'F2', ['meta'], true],
  ]) {
    const modifiers = Object.fromEntries(held.map((name) => [`${name}Key`, true]))
    const press = { key, code, ...none, ...modifiers }
    assert.is(matchesShortcut(press, shortcut), expected, `${shortcut} ${key} ${held}`)
  }
})

test('a longer language tag overrides a shorter one, and that the defaults', () => {
  const options = {
    labels: { reset: 'Undo' },
    locales: {
      'de-AT': { labels: { size: 'Schriftgrad' } },
      de: { label: 'Lesen', labels: { size: 'Größe' } },
    },
  }
  for (const [language, expected] of [
    ['DE_at', { label: 'Lesen', size: 'Schriftgrad' }],
    ['de-CH', { label: 'Lesen', size: 'Größe' }],
    ['de', { label: 'Lesen', size: 'Größe' }],
    ['del', { label: 'Reading mode' }],
    ['', { label: 'Reading mode' }],
  ]) {
    assert.equal(textsFor(options, language), { reset: 'Undo', ...expected })
  }
})

test.run()
