// Scripts that replace a part of a paragraph: the real MathJax and KaTeX, and small ones of a site.
import * as assert from 'uvu/assert'
import { inEachEngine } from '../support/engines.js'
import { ROOT, read } from '../support/files.js'
import { parser, plainParser } from '../support/markdown.js'
import { MATHJAX } from '../support/mathjax.js'
import { addressOf, scripts, shownMarks, siteWith, toggle } from '../support/reading-mode.js'

const POST = read(ROOT, 'fixtures/posts/harmonics.md')
const md = parser({ tag: 'b' })

const DELIMITERS = [
  { left: '$$', right: '$$', display: true },
  { left: '$', right: '$', display: false },
  { left: '\\(', right: '\\)', display: false },
  { left: '\\[', right: '\\]', display: true },
  { left: '\\begin{align}', right: '\\end{align}', display: true },
]
const TYPESETTERS = {
  MathJax: {
    formula: 'mjx-container',
    tags: MATHJAX,
  },
  KaTeX: {
    formula: '.katex',
    tags: `${scripts('katex', 'auto-render')}<script>addEventListener('load', () => {
      renderMathInElement(document.body, { delimiters: ${JSON.stringify(DELIMITERS)} })
      window.isTypeset = true
    })</script>`,
  },
}

const marksOf = (html) =>
  [...html.matchAll(/<b class="bionic">(.*?)<\/b>/g)].map(([, text]) => text)
const observe = (formula) => ({
  formulas: document.querySelectorAll(formula).length,
  text: document.querySelector('main').textContent,
  marks: [...document.querySelectorAll('.bionic:not(:empty)')].map((mark) => mark.textContent),
})

/** Runs in the page: replaces the first `old` in a text node by some HTML. */
function replace(old, html) {
  const node = [...document.querySelector('p').childNodes].find(({ data }) => data?.includes(old))
  const range = new Range()
  range.setStart(node, node.data.indexOf(old))
  range.setEnd(node, node.data.indexOf(old) + old.length)
  range.deleteContents()
  range.insertNode(range.createContextualFragment(html))
}

/** The text, its replacements, and what is shown afterwards. */
const REPLACEMENTS = [
  ['Hello {name} the end', [['{name}', 'the reader']], '⟦Hel⟧lo the reader ⟦th⟧e ⟦en⟧d'],
  ['Tides {x} rise', [['{x}', '<i>rise Tides</i>']], '⟦Tid⟧es rise Tides ⟦ris⟧e'],
  ['the sea and the sky', [['the sea', 'Land']], 'Land ⟦an⟧d ⟦th⟧e ⟦sk⟧y'],
  ['Take one tablet', [['tablet', 'tablets']], '⟦Tak⟧e ⟦on⟧e tablets'],
  ["We don't *go* {x} far", [['{x}', '']], "⟦We⟧ ⟦don⟧'t ⟦go⟧  ⟦fa⟧r"],
  [
    'to {x} be or not {y} to be',
    [
      ['{x}', 'to'],
      ['{y}', 'be it so'],
    ],
    /^(⟦to⟧ to|to ⟦to⟧) ⟦be⟧ ⟦or⟧ ⟦no⟧t be it so ⟦to⟧ ⟦be⟧$/,
  ],
]

const tests = {
  async "each word that is left gets its mark back, and the script's text gets none"(page) {
    for (const [text, replacements, expected] of REPLACEMENTS) {
      for (const isCopied of [false, true]) {
        await page.goto(siteWith(`<main>${md.render(text)}</main>`))
        for (const replacement of replacements) await page.evaluate(replace, ...replacement)
        if (isCopied) await page.evaluate(() => void (document.body.innerHTML += ''))
        await page.evaluate(toggle)
        const shown = await page.evaluate(shownMarks)
        assert[expected.test ? 'match' : 'is'](shown, expected)
        await page.evaluate(() => localStorage.clear())
      }
    }
  },

  async "a script that replaces words in the page's HTML finds none in the record"(page) {
    await page.goto(siteWith(`<main>${md.render('The tide turns')}</main>`))
    await page.evaluate(() => {
      const main = document.querySelector('main')
      main.innerHTML = main.innerHTML.replaceAll('tide', '<a href="#">flood</a>')
    })
    await page.evaluate(toggle)
    assert.is(await page.evaluate(shownMarks), '⟦Th⟧e flood ⟦tur⟧ns')
  },

  async 'a page that version 0.2 saved while off gets its marks back'(page) {
    await page.goto(siteWith(read(ROOT, 'fixtures/saved-while-off.html')))
    await page.evaluate(toggle)
    assert.is(await page.evaluate(shownMarks), '⟦Readi⟧ng ⟦som⟧e ⟦wor⟧ds')
  },
}

for (const [name, { formula, tags }] of Object.entries(TYPESETTERS)) {
  tests[`${name} typesets as on the plain page, off and on, and no mark is lost`] = async (
    page,
  ) => {
    // With `breaks`, as on Hexo, a formula of several lines has `br` elements in it.
    for (const breaks of [false, true]) {
      const [plain, marked] = [plainParser(), parser({ tag: 'b' })].map(
        (md) => `<meta charset="utf-8"><main>${md.set({ breaks }).render(POST)}</main>${tags}`,
      )
      const load = async (url) => {
        await page.goto(url)
        await page.waitFor(() => window.isTypeset)
        return page.evaluate(observe, formula)
      }
      const expected = await load(addressOf(`<!doctype html>${plain}`))
      assert.ok(expected.formulas >= 8, `${expected.formulas}`)
      const on = { ...expected, marks: marksOf(marked) }

      assert.equal(await load(siteWith(marked, { readingMode: { initial: 'on' } })), on)
      assert.equal(await load(siteWith(marked)), expected)
      for (const state of [on, expected, on]) {
        await page.evaluate(toggle)
        assert.equal(await page.evaluate(observe, formula), state)
      }
      await page.evaluate(() => localStorage.clear())
    }
  }
}

inEachEngine(tests)
