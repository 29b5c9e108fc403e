// Marks under a theme's fonts and diagrams, for a screen reader, and in forced colours.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as assert from 'uvu/assert'
import { browserSuite, styleOf } from '../support/browser.js'
import { inEachEngine } from '../support/engines.js'
import { ROOT } from '../support/files.js'
import { parser } from '../support/markdown.js'
import { nextFrame, siteWith, slide, toggle } from '../support/reading-mode.js'

const TEXT = `<main>${parser({ tag: 'b' }).render('Reading **some** words')}</main>`
const ON = { readingMode: { initial: 'on', button: false } }

inEachEngine({
  async 'marks are bold in a font with no bold face, though the theme forbids making one'(page) {
    const font = readFileSync(join(ROOT, 'node_modules/katex/dist/fonts/KaTeX_Main-Regular.woff2'))
    const shots = []
    for (const weight of [400, 700]) {
      const style = `<style>@font-face { font-family: One; src: url(data:font/woff2;base64,${font.toString('base64')}) }
        :root { font: 30px One; font-synthesis: style; --bionic-weight: ${weight} }</style>`
      await page.goto(siteWith(style + TEXT, ON))
      await page.evaluate(() => document.fonts.load('30px One').then(() => true))
      await page.evaluate(nextFrame)
      shots.push(await page.screenshot())
    }
    assert.ok(shots[0] !== shots[1])
  },

  async "a theme's weight axis does not reach the marks, and its other axes do"(page) {
    for (const [axes, expected] of [
      ['"wght" 400', 'normal'],
      ['"wdth" 80, "wght" 400', '"wdth" 80'],
    ]) {
      await page.goto(
        siteWith(`<style>body { font-variation-settings: ${axes} }</style>${TEXT}`, ON),
      )
      const ofMark = () => getComputedStyle(document.querySelector('.bionic')).fontVariationSettings
      assert.is(await page.evaluate(ofMark), expected)
    }
  },

  async "size and spacing leave a diagram's labels alone, and an icon grows"(page) {
    const diagram = `<svg width="300" height="90"><text y="20">A label</text>
      <foreignObject y="30" width="300" height="60"><div><p><span>A label</span></p></div></foreignObject></svg>`
    const icon = '<svg id="icon" width="1em" height="1em"></svg>'
    const marked = parser({ tag: 'b' }).renderInline('Some words')
    await page.goto(siteWith(`<main><ul><li>${marked}${icon}${diagram}</ul>${diagram}</main>`))
    const sizes = () =>
      [...document.querySelectorAll('#icon, text, svg span')].map((element) => {
        const { width, height } = element.getBoundingClientRect()
        return [width, height].map(Math.round)
      })
    const [, ...labels] = await page.evaluate(sizes)
    await page.evaluate(toggle)
    await page.evaluate(slide, { size: 150, spacing: 2 })
    assert.equal(await page.evaluate(sizes), [[24, 24], ...labels])
  },

  async "a strong mark has no role for a screen reader, and the author's bold keeps its own"(page) {
    const html = parser().render('Reading **some** words')
    await page.goto(siteWith(`<main>${html}</main>`, { readingMode: { initial: 'on' } }))
    await page.evaluate(
      (html) => document.querySelector('main').insertAdjacentHTML('beforeend', html),
      html,
    )
    const roles = () =>
      [...document.querySelectorAll('strong')].map((one) => one.getAttribute('role'))
    assert.equal(await page.evaluate(roles), ['none', null, 'none', 'none', null, 'none'])
    // Also a mark that a stored setting has emptied from the start.
    await page.evaluate(slide, { interval: 2 })
    await page.goto(siteWith(`<main>${html}${html}</main>`, { readingMode: { initial: 'on' } }))
    await page.evaluate(slide, { interval: 1 })
    assert.equal(await page.evaluate(roles), ['none', null, 'none', 'none', null, 'none'])
    const tree = await page.accessibilityTree?.()
    if (tree) assert.is(tree.filter((node) => node.startsWith('strong')).length, 2)
  },
})

const inChromium = browserSuite('in Chromium')

inChromium(
  "in forced colours, the author's bold has a frame while the mode is on",
  async (open) => {
    const page = await open(siteWith(TEXT), { forcedColors: 'active' })
    const frames = () =>
      Promise.all(['strong', 'b'].map((one) => styleOf(page, one, 'outline-style')))
    assert.equal(await frames(), ['none', 'none'])
    await page.keyboard.press('Control+b')
    assert.equal(await frames(), ['solid', 'none'])
  },
)

inChromium.run()
