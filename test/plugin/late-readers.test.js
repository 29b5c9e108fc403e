// Real plugins that read the tokens after the core chain, when the marks are there already.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import comark from '@comark/markdown-it'
import { buildSync } from 'esbuild'
import fc from 'fast-check'
import { createMarkdownExit } from 'markdown-exit'
import bionic, { stripBionic } from 'markdown-it-bionic'
import vue from 'markdown-it-bionic/vue'
import html5Embed from 'markdown-it-html5-embed'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT, temporaryFolder } from '../support/files.js'
import { plainParser, showMarks } from '../support/markdown.js'
import { RUNS } from '../support/random.js'

/** It imports a file of markdown-it 14, which is installed under another name here. */
function loadMdc() {
  const outfile = join(temporaryFolder(), 'mdc.cjs')
  const alias = { 'markdown-it': 'markdown-it-14' }
  buildSync({
    entryPoints: ['markdown-it-mdc'],
    absWorkingDir: ROOT,
    alias,
    outfile,
    bundle: true,
    platform: 'node',
  })
  return createRequire(import.meta.url)(outfile).default
}

const mdc = loadMdc()
const HOSTS = {
  Comark: () => plainParser(14).use(comark),
  'Comark on markdown-exit': () => createMarkdownExit({ html: true }).use(comark),
  'markdown-it-mdc': () => plainParser(14).use(mdc),
}

const ON_TEXT = [
  'Time to go{.red}',
  'Mind the rocks{.red} now',
  'Time to go {v-click}',
  '- Time to go {v-click}',
  'Mind *the rocks{.red}* now',
  'Mind{.red} the *rocks*{.blue}',
  'Time to go\n{v-click}',
]

const PIECES = [
  ...'go rocks 42 , *go* **go** `go` [go] [go](/a) ![go](/a) :badge[go] :icon <i> </i> * &amp;'.split(
    ' ',
  ),
  ...['{.red}', '{.red}', '{v-click}', '{#id a="b c"}', '{{ go }}'],
  ...[' ', ' ', ' ', '\n', '  \n', '\n\nSo ', '\n- So ', '\n# So '],
]
const post = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 10 })
  .map((pieces) => `Now\n\n*So* ${pieces.join('')}`)

for (const [name, create] of Object.entries(HOSTS)) {
  test(`${name}: a block with attributes on bare text stays plain`, () => {
    for (const plugin of [bionic, vue]) {
      const md = create().use(plugin)
      for (const source of ON_TEXT) {
        const html = showMarks(md.render(`${source}\n\nNext`))
        assert.is(html, `${create().render(source)}<p>⟦Nex⟧t</p>\n`)
      }
    }
  })

  test(`${name}: a block with attributes on an element keeps its marks`, () => {
    const md = create().use(bionic)
    for (const element of ['[rocks]', '*rocks*', '**rocks**', '`rocks`', '[rocks](/a)']) {
      const html = showMarks(md.render(`Mind ${element}{.red} now`))
      assert.match(html, /^<p>⟦Min⟧d <\w+[^>]* class="red">.* ⟦no⟧w/)
    }
  })

  test(`${name}: without its marks the output is the plain one`, () => {
    const plain = create()
    const parsers = [bionic, vue].flatMap((plugin) =>
      ['strong', 'span'].map((tag) => create().use(plugin, { tag })),
    )
    const invariant = fc.property(post, (source) => {
      // These plugins throw on some posts by themselves.
      let expected
      try {
        expected = plain.render(source)
      } catch {
        fc.pre(false)
      }
      for (const md of parsers) {
        const html = md.render(source)
        assert.is.not(html, expected)
        assert.is(stripBionic(html), expected)
      }
    })
    fc.assert(invariant, RUNS)
  })
}

test('markdown-it-html5-embed reads the text of links, and works with "a" in skip', () => {
  const create = () => plainParser(14).use(html5Embed, { html5embed: { useLinkSyntax: true } })
  const link = '[High tide](https://example.com/tide.webm)'
  const video = create().renderInline(link)
  assert.match(video, /^<video[^]*High tide/)
  // It throws a string.
  const isItsError = (error) => error === 'Unexpected token: strong_open'
  assert.throws(() => create().use(bionic).renderInline(link), isItsError)

  const md = create().use(bionic, { skip: ['h1', 'h2', 'h3', 'h4', 'h5', 'h6', 'th', 'a'] })
  assert.is(showMarks(md.renderInline(`Watch ${link}`)), `⟦Wat⟧ch ${video}`)

  // It reads on to the end of the paragraph, and deletes the text there.
  assert.is(create().renderInline(`${link} now`), video)
  assert.throws(() => md.renderInline(`${link} now`), isItsError)
})

test.run()
