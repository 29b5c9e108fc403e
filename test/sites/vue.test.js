import { NodeTypes, parse } from '@vue/compiler-dom'
import fc from 'fast-check'
import { createMarkdownExit } from 'markdown-exit'
import bionic from 'markdown-it-bionic/vue'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { PLUGINS, VERSIONS, plainParser, removeMarks, showMarks } from '../support/markdown.js'
import { RUNS } from '../support/random.js'

const vue = (options) => plainParser().use(bionic, options)

/** What Vue's compiler reads, with every tag but those of marks. */
function readByVue(html, whitespace) {
  function write(node) {
    if (node.type === NodeTypes.TEXT) return node.content
    if (!node.children) return node.loc.source
    const content = node.children.map(write).join('')
    const isMark = node.props?.[0]?.value?.content === 'bionic'
    return isMark ? content : `<${node.tag}>${content}</>`
  }
  return write(parse(html, { whitespace }))
}

const piece = fc.constantFrom(
  ...['a', 'is', 'height', ' ', ' ', '  ', '\n', '  \n', '\\\n', '&#10;', '&#32;', '\t', '.'],
  ...['*to *', '*so*', '**it**', '[go to ](u)', '[ up](u)', '`c`', '![i](u)', '<br>', ':smile:'],
  ...['<i> or</i>', '<!-- c -->', '<Copy>to be</Copy>', '<x-y />', '{{ a }}', '[^n]'],
)
const line = fc.array(piece, { minLength: 1, maxLength: 7 }).map((pieces) => pieces.join(''))
const start = fc.constantFrom(
  ...['', '\n', '- ', '- ', '  - ', '  ', '  ', '> ', '  > ', '  # ', '\n[^n]: '],
  ...['  ***\n  ', '  ```\n  c\n  ```\n  ', '   <!-- c -->\n  '],
)
const source = fc
  .array(fc.tuple(start, line), { maxLength: 5 })
  .map((lines) => lines.map((parts) => parts.join('')).join('\n'))

for (const version of Object.keys(VERSIONS)) {
  test(`Vue reads the same text with marks as without (markdown-it ${version})`, () => {
    const create = (breaks) =>
      plainParser(version, { breaks }).use(PLUGINS.emoji).use(PLUGINS.footnote)
    const pair = (breaks) => [create(breaks), create(breaks).use(bionic)]
    const parsers = { true: pair(true), false: pair(false) }
    const whitespace = fc.constantFrom('condense', 'preserve')
    const property = fc.property(
      source,
      fc.boolean(),
      whitespace,
      (markdown, breaks, whitespace) => {
        for (const method of ['render', 'renderInline']) {
          const [plain, marked] = parsers[breaks].map((md) => md[method](markdown))
          assert.is(removeMarks(marked), plain)
          let expected
          try {
            expected = readByVue(plain, whitespace)
          } catch {
            // Not a template, with or without marks.
            continue
          }
          assert.is(readByVue(marked, whitespace), expected)
        }
      },
    )
    fc.assert(property, RUNS)
  })
}

test('a space that would stand alone goes into the mark', () => {
  assert.is(showMarks(vue().renderInline('It is a\nheight')), '⟦It ⟧⟦is ⟧⟦a\n⟧⟦heig⟧ht')
  assert.is(showMarks(vue().renderInline('`a` word')), '<code>a</code>⟦ wor⟧d')
})

test("a rule's own space and an expression that starts in code read the same too", () => {
  const [plain, marked] = [plainParser(), vue()].map((md) => md.use(PLUGINS.footnote))
  const notes = ['a', 'a&#32;', 'a&#10;', '*a*&#32;'].map((text) => `To[^n][^n]\n\n[^n]: ${text}`)
  for (const markdown of [
    ...notes,
    'So `{{a}` will match `{a}}` here',
    'A `{{` b `c }}` and so on',
  ]) {
    const html = marked.render(markdown)
    assert.is(removeMarks(html), plain.render(markdown))
    assert.match(html, 'bionic')
    for (const mode of ['condense', 'preserve']) {
      assert.is(readByVue(html, mode), readByVue(plain.render(markdown), mode))
    }
  }
})

test("another plugin's bold is no mark", () => {
  const md = vue()
  md.core.ruler.push('bare', ({ tokens }) =>
    tokens[0].children.forEach((token) => (token.markup = '')),
  )
  assert.is(showMarks(md.renderInline('**a** `b` c')), '<strong>a</strong> <code>b</code>⟦ c⟧')
})

test('a very long run of spaces overflows no stack', () => {
  assert.match(
    vue().renderInline(`a${'&#32;\n'.repeat(200_000)}b`),
    /\n<\/strong><strong class="bionic">b/,
  )
})

test('asynchronous rendering is covered', async () => {
  const md = createMarkdownExit().use(bionic)
  md.renderer.rules.fence = async () => '<pre></pre>\n'
  assert.is(showMarks(await md.renderAsync('a\nb\n```\n```')), '<p>⟦a\n⟧⟦b⟧</p>\n<pre></pre>\n')
})

test("an inline component's slot stays plain, and a block component's paragraphs do not", () => {
  for (const name of ['Copy', 'copy-me', 'Link', 'Title', 'component']) {
    const slot = `<${name}>npm *install*</${name}>`
    assert.is(
      showMarks(vue().renderInline(`Run ${slot}.`)),
      `⟦Ru⟧n ${plainParser().renderInline(slot)}.`,
    )
    assert.match(showMarks(vue().render(`<${name}>\n\nText\n\n</${name}>`)), '⟦Tex⟧t')
  }
  assert.match(showMarks(vue().render('A <Badge /> text')), '⟦ tex⟧t')
  assert.not.match(vue({ skip: ['MyCard'] }).render('<MyCard>\n\nText\n\n</MyCard>'), 'bionic')
})

test("takes the plugin's options and the page's choice", () => {
  assert.is(vue({ tag: 'b', className: '' }).renderInline('to be'), '<b>to </b><b>be</b>')
  assert.is(vue().render('a  \nb', { bionic: false }), '<p>a<br>\nb</p>\n')
  assert.throws(() => vue({ readingMode: false }), /unknown option readingMode/)
})

test.run()
