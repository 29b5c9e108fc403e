// What the reader's settings do to the page, in each engine.
import fc from 'fast-check'
import katex from 'katex'
import { createReadingMode } from 'markdown-it-bionic/client'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { inEachEngine } from '../support/engines.js'
import { POST, ROOT, read } from '../support/files.js'
import { parser } from '../support/markdown.js'
import { RUNS } from '../support/random.js'
import {
  nextFrame,
  shownMarks,
  siteWith,
  slide,
  textNodes,
  toggle,
  topOfParagraph,
} from '../support/reading-mode.js'

const KEY = 'markdown-it-bionic:bionic:settings'
const DEFAULTS = { strength: 3, interval: 1, dim: 20, size: 100, spacing: 0 }
const md = parser({ tag: 'b' })
const pageOf = (markdown, before = '') =>
  siteWith(`${before}<main>${md.render(markdown).trim()}</main>`, {
    readingMode: { initial: 'on' },
  })

test('on a server the handle holds settings, and refuses bad ones by name', () => {
  const { getSettings, setSettings } = createReadingMode({ settings: true })
  assert.equal(getSettings(), DEFAULTS)
  setSettings({ size: 120, strength: 1 })
  setSettings({ strength: undefined })
  assert.throws(
    () => setSettings({ dim: 0, size: 151 }),
    /size for setSettings must be a whole number from 100 to 150, not 151/,
  )
  assert.throws(() => setSettings({ interval: '2' }), /interval for setSettings must be/)
  assert.throws(() => setSettings({ spacing: 0.5 }), /spacing for setSettings must be/)
  assert.throws(() => setSettings({ font: 1 }), /unknown option font/)
  assert.throws(() => setSettings(), /must be an object/)
  assert.equal(getSettings(), { ...DEFAULTS, size: 120 })
  assert.throws(() => createReadingMode({ settings: 1 }), /settings must be true or false/)
  assert.throws(() => createReadingMode({ labels: { size: 1 } }), /size for labels must be text/)
  assert.throws(() => createReadingMode({ labels: { colour: 'a' } }), /unknown option colour/)
})

test.run()

function typeOf(selector) {
  const style = getComputedStyle(document.querySelector(selector))
  const values = [style.fontSize, style.lineHeight, style.letterSpacing, style.wordSpacing]
  return values.map((value) => Math.round(parseFloat(value) * 10) / 10 || 0)
}

async function loadHandle() {
  window.mode = (await import(`${location.origin}/client.js`)).createReadingMode()
}

inEachEngine({
  async 'strength keeps thirds of each prefix, and cuts only where that is safe'(page) {
    await page.goto(
      pageOf("Extraordinarily to the *un*believable l'*homme* e\u0301le\u0301phant समुद्र والجزيرة"),
    )
    const careful = (await page.evaluate(shownMarks)).split(' ').slice(-2).join(' ')
    await page.evaluate(slide, { strength: 1 })
    assert.is(
      await page.evaluate(shownMarks),
      `⟦Extr⟧aordinarily ⟦to⟧ ⟦th⟧e ⟦un⟧⟦be⟧lievable ⟦l⟧'⟦h⟧omme ⟦e\u0301l⟧e\u0301phant ${careful}`,
    )
    await page.evaluate(slide, { strength: 2 })
    assert.match(await page.evaluate(shownMarks), '⟦Extraord⟧inarily ⟦to⟧ ⟦th⟧e ⟦un⟧⟦belie⟧vable')
  },

  async 'a prefix that spans elements is one word, whatever joins it'(page) {
    await page.goto(pageOf('aa b\u05f3*bbbb* cc dd', '<meta charset="utf-8">'))
    await page.evaluate(slide, { interval: 2 })
    assert.is(await page.evaluate(shownMarks), '⟦aa⟧ b\u05f3bbbb ⟦cc⟧ dd')
  },

  async 'interval counts the words of each block, also in content that comes later'(page) {
    await page.goto(pageOf('aa *b*b cc dd\n\nee ff gg'))
    await page.evaluate(slide, { interval: 2 })
    assert.is(await page.evaluate(shownMarks), '⟦aa⟧ bb ⟦cc⟧ dd\n⟦ee⟧ ff ⟦gg⟧')
    await page.evaluate(slide, { interval: 3, size: 150 })
    await page.evaluate(
      (html) => void (document.querySelector('main').innerHTML = html),
      md.render('hh ii jj kk'),
    )
    assert.is(await page.evaluate(shownMarks), '⟦hh⟧ ii jj ⟦kk⟧')
    assert.is((await page.evaluate(typeOf, 'p'))[0], 24)
  },

  async "size and spacing start from the theme's, do not compound, and end with the mode"(page) {
    const theme =
      '<style>p { font-size: 20px; line-height: 24px } li { font-size: 0.5em; line-height: 2 } main { font-size: 40px } h2 { font-size: 30px }</style>'
    await page.goto(pageOf('## Head\n\nSome *words*\n\n- one\n  - two', theme))
    const built = await page.evaluate(() => document.querySelector('main').innerHTML)
    await page.evaluate(slide, { size: 150, spacing: 1, dim: 40 })
    assert.equal(await page.evaluate(typeOf, 'em .bionic'), [30, 40.5, 1.8, 2.4])
    await page.evaluate(slide, { spacing: 2 })
    assert.equal(await page.evaluate(typeOf, 'p'), [30, 45, 3.6, 4.8])
    assert.equal(await page.evaluate(typeOf, 'li li'), [15, 30, 1.8, 2.4])
    assert.is((await page.evaluate(typeOf, 'h2'))[0], 45)
    assert.match(
      await page.evaluate(() => getComputedStyle(document.querySelector('p')).webkitTextFillColor),
      '0.6)',
    )

    await page.evaluate(toggle)
    assert.equal(await page.evaluate(typeOf, 'p'), [20, 24, 0, 0])
    assert.is(
      await page.evaluate(
        () =>
          document.querySelectorAll(
            ':root[style], main [style], :popover-open, [data-bionic-settings]',
          ).length,
      ),
      0,
    )
    await page.evaluate(toggle)
    assert.equal(await page.evaluate(typeOf, 'p'), [30, 45, 3.6, 4.8])
    await page.evaluate(() => document.querySelector('[type=reset]').click())
    assert.is(await page.evaluate(() => document.querySelector('main').innerHTML), built)
  },

  async 'the stored form holds the changed values, and keeps unknown keys'(page) {
    const stored = () => page.evaluate((key) => localStorage.getItem(key), KEY)
    const reload = async (text) => {
      await page.evaluate((key, text) => localStorage.setItem(key, text), KEY, text)
      await page.goto(url)
      await page.evaluate(loadHandle)
      return page.evaluate(() => window.mode.getSettings())
    }
    const early = `<script>addEventListener('DOMContentLoaded', () => (window.early = (${typeOf})('p')[0]))</script>`
    const url = pageOf('Reading', `<style>:root { --bionic-dim: 30% }</style>${early}`)
    const site = { ...DEFAULTS, dim: 30 }
    await page.goto(url)
    await page.evaluate(slide, { strength: 1, dim: 20, size: 125, interval: 1 })
    assert.is(await stored(), '{"strength":1,"dim":20,"size":125}')
    assert.equal(await page.evaluate(() => Object.keys(localStorage)), [KEY])

    assert.equal(await reload('{"strength":1,"size":125,"dim":99,"spacing":"2","later":[1]}'), {
      ...site,
      strength: 1,
      size: 125,
    })
    assert.equal(
      [await page.evaluate(shownMarks), await page.evaluate(() => window.early)],
      ['⟦Re⟧ading', 20],
    )
    await page.evaluate(slide, {})
    await page.evaluate(() => document.querySelector('[type=reset]').click())
    assert.is(await stored(), '{"later":[1]}')
    for (const text of ['{"size":1', 'null', '[120]', '"size"', ''])
      assert.equal(await reload(text), site)
  },

  async 'with storage blocked, settings last as long as the page, for every handle'(page) {
    const block = `<script>Storage.prototype.getItem = Storage.prototype.setItem = () => { throw new Error() }</script>`
    await page.goto(pageOf('Reading words', block))
    await page.evaluate(slide, { strength: 1 })
    await page.evaluate(loadHandle)
    await page.evaluate(() => window.mode.setSettings({ interval: 2 }))
    await page.evaluate(() => dispatchEvent(new Event('pageshow')))
    assert.is(await page.evaluate(shownMarks), '⟦Re⟧ading words')
    assert.is(await page.evaluate(() => document.querySelector('[name=interval]').value), '2')
  },

  async 'a change keeps the reader at their place'(page) {
    await page.goto(pageOf(read(POST)))
    await page.evaluate(topOfParagraph, true)
    for (const values of [{ size: 150 }, { spacing: 2 }, { interval: 3 }, { size: 100 }]) {
      await page.evaluate(slide, values)
      await page.evaluate(nextFrame)
      assert.ok(Math.abs((await page.evaluate(topOfParagraph, false)) - 2) <= 8)
    }
  },

  async 'one line in sight stays in its place through many changes, until the reader scrolls'(
    page,
  ) {
    const bar =
      '<div style="position: fixed; inset: 0 0 auto; height: 150px; background: #ccc"></div><hr style="margin: 300px 0">'
    const long = 'Considerable tides came in, and one after another they all went out again. '
    const plain = `<p>${long.repeat(30)}</p>`
    await page.goto(pageOf(`${long.repeat(60)}\n\n${plain}\n\n${long.repeat(60)}`, bar))
    /** Holds the first word below the bar, and gives how far it has moved since. */
    function movement(scrollsTo) {
      const paragraph = document.querySelectorAll('main p')[scrollsTo ?? window.word.paragraph]
      function topOf(count) {
        const walker = document.createTreeWalker(paragraph, NodeFilter.SHOW_TEXT)
        while (walker.nextNode().length <= count) count -= walker.currentNode.length
        const range = new Range()
        range.setStart(walker.currentNode, count)
        range.setEnd(walker.currentNode, count + 1)
        return range.getBoundingClientRect().top
      }
      if (scrollsTo !== null) {
        scrollBy(0, paragraph.getBoundingClientRect().top + 45)
        const words = [...paragraph.textContent.matchAll(/\S+/g)].map(({ index }) => index)
        const count = words.find((count) => topOf(count) > 150)
        window.word = { paragraph: scrollsTo, count, top: topOf(count) }
      }
      return Math.abs(topOf(window.word.count) - window.word.top)
    }

    await page.evaluate(slide, { size: 150, spacing: 2 })
    // In the second, no marked text is in sight.
    for (const paragraph of [0, 1, 2]) {
      await page.evaluate(movement, paragraph)
      for (const size of [140, 120, 100, 110, 130, 150, 105, 145, 150]) {
        await page.evaluate(slide, { size })
        assert.ok((await page.evaluate(movement, null)) <= 2, `${paragraph}, ${size}`)
      }
      for (let round = 0; round < 10; round++) {
        await page.evaluate(toggle)
        assert.ok((await page.evaluate(movement, null)) <= 2, `${paragraph}, switch ${round}`)
      }
      await page.evaluate(slide, {})
    }
  },

  async 'while fonts load, the heading in the address is held, but not one that comes after it'(
    page,
  ) {
    const loading = `<style>* { overflow-anchor: none } h2 { height: 200vh }</style>
      <script>Object.defineProperty(Object.getPrototypeOf(document.fonts), 'status', { value: 'loading' })</script>`
    await page.goto(`${pageOf('Words\n\n<h2 id="one">1</h2><h2 id="two">2</h2>', loading)}#one`)
    async function topAfter(change) {
      await page.evaluate(change)
      await page.evaluate(nextFrame)
      return page.evaluate(() => document.querySelector(':target').getBoundingClientRect().top)
    }
    const tops = [
      await topAfter(() =>
        scrollBy(0, document.querySelector('h2').getBoundingClientRect().top - 30),
      ),
      await topAfter(() => void (document.querySelector('p').style.height = '300px')),
      await topAfter(() => void (location.hash = 'two')),
    ]
    const isNear = [30, 30, 0].every((top, at) => Math.abs(tops[at] - top) <= 1)
    assert.ok(isNear, `${tops}`)
  },

  async 'a formula keeps its spacing, and a numbered one its size too'(page) {
    const css = read(ROOT, 'node_modules/katex/dist/katex.css').replace(/@font-face[^}]*}/g, '')
    const sum = 'a + b + c + d + e + f + g + h = i'
    const inline = katex.renderToString(String.raw`\text{one two}`)
    const numbered = katex.renderToString(String.raw`${sum} \tag{1}`, { displayMode: true })
    await page.goto(
      siteWith(
        `<style>${css} main { width: 400px }</style><main><p>${md.renderInline('So')} ${inline} ${numbered}`,
        { readingMode: { initial: 'on' } },
      ),
    )
    const measure = () => {
      const [first, last, tag] = ['.base', '.katex-display .base:nth-last-child(2)', '.tag'].map(
        (selector) => document.querySelector(selector).getBoundingClientRect(),
      )
      return { width: first.width, isClear: last.right < tag.left }
    }
    const before = await page.evaluate(measure)
    await page.evaluate(slide, { size: 150, spacing: 2 })
    const after = await page.evaluate(measure)
    assert.equal([before.isClear, after.isClear], [true, true])
    assert.ok(Math.abs(after.width / before.width - 1.5) < 0.1, `${after.width / before.width}`)
  },

  async 'the panel works by keyboard alone, also in a slide show, and Escape returns the focus'(
    page,
  ) {
    const focused = () =>
      page.evaluate(() => document.activeElement.name || document.activeElement.ariaLabel)
    await page.goto(pageOf('Reading'))
    await page.evaluate(() => {
      document.onkeydown = (event) => !['Home', 'ArrowRight'].includes(event.key)
      document.querySelector('.bionic-button').focus()
    })
    for (const key of ['Tab', 'Enter', 'Home']) await page.press(key)
    assert.equal([await focused(), await page.evaluate(shownMarks)], ['strength', '⟦Re⟧ading'])
    for (const key of ['Tab', 'ArrowRight']) await page.press(key)
    assert.is(await page.evaluate(() => document.activeElement.ariaValueText), 'Every second')
    await page.press('Escape')
    await page.waitFor(() => document.activeElement.ariaExpanded === 'false')
    assert.is(await focused(), 'Text settings')
  },

  async 'after any settings and switches the text is unchanged, and the defaults give the marks as built'(
    page,
  ) {
    const range = (min, max) => fc.integer({ min, max })
    const values = {
      strength: range(1, 3),
      interval: range(1, 3),
      dim: range(0, 40),
      size: range(100, 150),
      spacing: range(0, 2),
    }
    const step = fc.oneof(
      fc.constant(null),
      fc.record(values, { requiredKeys: [], noNullPrototype: true }),
    )
    const series = fc.sample(fc.array(step, { maxLength: 8 }), {
      ...RUNS,
      numRuns: RUNS.numRuns / 25,
    })

    await page.goto(pageOf(read(ROOT, 'fixtures/posts/typography.md')))
    await page.evaluate(loadHandle)
    const stateAfter = (steps) => {
      for (const changes of steps) {
        if (changes) window.mode.setSettings(changes)
        else window.mode.toggle()
      }
      const { textContent, innerHTML } = document.querySelector('main')
      return { textContent, innerHTML }
    }
    const built = await page.evaluate(stateAfter, [])
    await page.evaluate(stateAfter, [null])
    const plain = await page.evaluate(textNodes)
    for (const steps of series) {
      assert.is(
        (await page.evaluate(stateAfter, steps)).textContent,
        built.textContent,
        JSON.stringify(steps),
      )
      await page.evaluate(() => window.mode.set('off'))
      assert.equal(await page.evaluate(textNodes), plain)
      assert.equal(await page.evaluate(stateAfter, [null, DEFAULTS]), built)
    }
  },
})
