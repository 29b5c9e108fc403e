// parse5, which follows the HTML standard, is the oracle for what raw HTML protects.
import fc from 'fast-check'
import { parse } from 'parse5'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { parser, plainParser, showMarks } from '../support/markdown.js'
import { RUNS } from '../support/random.js'

const ALWAYS = `strong b code kbd pre option rt script style textarea iframe xmp noembed noscript
  title`.split(/\s+/)
const OPTIONAL_END = 'p li dt dd tr td th thead tbody caption option optgroup rt rb'.split(' ')

const attributes = fc.constantFrom(
  ...Array(9).fill(''),
  ' class="a no-bionic"',
  ' CLASS=no-bionic title=/a/',
  " title='<b> class=no-bionic'",
  ' id="a" class=no-bionics',
)
const list = (item) => fc.array(item, { maxLength: 3 }).map((items) => items.join(''))
const constant = fc.constant

function element(names, content) {
  const name = fc.constantFrom(...names.split(' '))
  return fc
    .tuple(name, attributes, content, fc.boolean())
    .map(([name, attributes, content, omits]) => {
      const end = omits && OPTIONAL_END.includes(name) ? '' : `</${name}>`
      return `<${name}${attributes}>${content}${end}`
    })
}

const voidElement = fc
  .tuple(
    fc.constantFrom(...'area base br embed img input link meta source track'.split(' ')),
    attributes,
  )
  .map(([name, attributes]) => `<${name}${attributes}>`)

// Each "@" becomes a word of its own. A block that starts with <section> is raw HTML to its end.
const PARAGRAPH = '\n\n@\n\n<section></section>'
const { flow, phrasing } = fc.letrec((tie) => ({
  phrasing: list(
    fc.oneof(
      { maxDepth: 3 },
      constant(' @ '),
      constant(' @ '),
      voidElement,
      element('span i b code kbd', tie('phrasing')),
      element(
        'script style textarea iframe noembed noscript title',
        constant(' @ <i> @ </span> @ '),
      ),
      element('ruby', list(element('rb rt', constant(' @ ')))),
      element('select', list(element('option', constant(' @ ')))),
    ),
  ),
  flow: list(
    fc.oneof(
      { maxDepth: 3 },
      constant(PARAGRAPH),
      constant(PARAGRAPH),
      voidElement,
      element('p h2 pre', constant('raw')),
      element('div blockquote aside details', tie('flow')),
      element('iframe xmp', constant(`<div>${PARAGRAPH}`)),
      element('ul ol', list(element('li', tie('flow')))),
      element('dl', list(element('dt dd', tie('flow')))),
      element('table', tie('rows')),
      element('table', list(element('thead tbody', tie('rows')))),
    ),
  ),
  rows: list(element('tr', list(element('td th', tie('flow'))))),
}))

const source = fc.oneof(
  flow.map((html) => `<section></section>${html}${PARAGRAPH}`),
  phrasing.map((html) => `@ ${html} @`),
)
const skip = fc.subarray(['h2', 'th', 'td', 'tr', 'tbody', 'li', 'dd', 'blockquote', 'span'], {
  maxLength: 2,
})

function unprotectedWords(node, skip) {
  const classes = node.attrs?.find(({ name }) => name === 'class')?.value.split(' ')
  if ([...ALWAYS, ...skip].includes(node.nodeName) || classes?.includes('no-bionic')) return []
  const own = node.value?.match(/w\d+/g) ?? []
  return [...own, ...(node.childNodes ?? []).flatMap((child) => unprotectedWords(child, skip))]
}

test('text is protected exactly where parse5 says', () => {
  const [md, plain] = [parser({ fixation: (length) => length }), plainParser()]
  const total = { words: 0, marks: 0 }
  const property = fc.property(source, skip, (template, skip) => {
    const markdown = template.replaceAll('@', () => `w${total.words++}`)
    const marks = showMarks(md.render(markdown, { bionic: { skip } })).match(/(?<=⟦)\w+/g) ?? []
    total.marks += marks.length
    assert.equal(
      marks,
      unprotectedWords(parse(`<!doctype html><body>${plain.render(markdown)}`), skip),
    )
  })
  fc.assert(property, { ...RUNS, numRuns: 3 * RUNS.numRuns })
  assert.ok(total.marks > total.words / 4 && total.marks < total.words * 0.9, JSON.stringify(total))
})

test.run()
