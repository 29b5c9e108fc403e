// Each line of words/syntax.ts must do something, and do what it reads as.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { importSource } from '../support/source.js'

const { SHAPES, syntaxMasker } = await importSource('words/syntax.ts', 'words/mask.ts')

/** For each line, a text that only it covers, as Markdown leaves that text. */
const EXAMPLES = {
  inlineTex: '\\( a + b \\)',
  displayTex: '\\[ a + b \\]',
  texEnvironment: '\\begin{align} a + b \\end{align}',
  texCommand: '\\text{high tide}',
  asciiMath: '`sum_(i=1)^n i`',
  variable: '$NAME',
  wikilink: '[[Tide table]]',
  label: '[!warning]',
  nestedTag: '#coast/north',
  templateExpression: '{{ page title }}',
  templateTag: '{% if sunny %}',
  templateComment: '{# a note #}',
  percentComment: '%%a note%%',
  mergeTag: '*|IF:FNAME|*',
  placeholder: '{count}',
  percentPlaceholder: '%first_name%',
  emojiCode: ':sailboat:',
}

const wordsLeft = (shapes, text) =>
  syntaxMasker(shapes)(text)
    .match(/\p{L}+/gu)
    ?.join(' ')

test('each shape has an example', () => {
  assert.equal(Object.keys(EXAMPLES).sort(), Object.keys(SHAPES).sort())
})

for (const [name, example] of Object.entries(EXAMPLES)) {
  test(`${name} covers its example, which the other shapes do not`, () => {
    const text = `one ${example} two ${example} three`
    const others = Object.values(SHAPES).filter((shape) => shape !== SHAPES[name])
    assert.is(wordsLeft([SHAPES[name]], text), 'one two three')
    assert.is.not(wordsLeft(others, text), 'one two three')
  })
}

for (const [title, shape, text] of [
  ['one sign at both ends', { pattern: /==/, closer: /==/ }, '==a== one ==b c== == two'],
  ['a closer that starts as its opener', { pattern: /@/, closer: /@!/ }, '@a@! one @b@! two'],
  ['the flag i', { pattern: /@todo/i }, '@TODO one @Todo two'],
  ['the flag s', { pattern: /<<.*?>>/s }, 'one <<a\nb>> two'],
  ['the flag m', { pattern: /^!.*$/m }, 'one\n!a b\ntwo'],
  ['the flag g', { pattern: /!\w/g }, '!a one !b two'],
  ["a closer's own flag", { pattern: /@if/, closer: /@end/i }, 'one @if a @END two'],
  ['a pattern that the flag u would refuse', { pattern: /<{\w+}>/ }, 'one <{a}> two'],
  ['a reference to a group', { pattern: /([~^])\w+\1/ }, '~a~ ~one^ ^b^ two'],
  ['a group in the opener alone', { pattern: /<(\w)</, closer: />>/ }, 'one <a< b >> two'],
  ['a second group', { pattern: /<(\w)(!)?</, closer: />(\w)>/ }, 'one <a!< >b> c >a> two'],
  ['a run as the group', { pattern: /(~+)/, closer: /(~+)/ }, 'one ~~a ~ b~~ two'],
]) {
  test(`a new line may have ${title}`, () => {
    assert.is(wordsLeft([...Object.values(SHAPES), shape], text), 'one two')
  })
}

test.run()
