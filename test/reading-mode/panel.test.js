// The settings panel as a reader meets it.
import { gzipSync } from 'node:zlib'
import axe from 'axe-core'
import { headHtml } from 'markdown-it-bionic/site'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { browserSuite, stateOf } from '../support/browser.js'
import { parser } from '../support/markdown.js'
import { pageWith, shownMarks, siteWith } from '../support/reading-mode.js'

const TEXT = `<main>${parser({ tag: 'b' }).render('Reading some words')}</main>`
const ON = { stored: 'on' }
const OPENER = '[data-bionic-settings]'

test("settings: false takes the panel's share out of the head", () => {
  const [whole, bare] = [true, false].map((settings) => headHtml({ readingMode: { settings } }))
  assert.match(whole, 'showPopover')
  assert.not.match(bare, /showPopover|Text settings|:settings|bionic-panel:not/)
  assert.ok(gzipSync(whole).length < 18_000 && gzipSync(bare).length < 13_500)
})

test('only a site with a container gets the code for it', () => {
  const [docked, floating] = ['nav', undefined].map((container) =>
    headHtml({ readingMode: { container } }),
  )
  assert.match(docked, 'must be a CSS selector')
  assert.not.match(floating, 'must be a CSS selector')
})

test.run()

const inBrowser = browserSuite('in a browser')

inBrowser('its button shows while the mode is on, and opens and closes it', async (open) => {
  const page = await open(siteWith(TEXT))
  assert.is(await page.locator(`${OPENER}, .bionic-panel`).count(), 0)
  await page.click('.bionic-button')
  const panel = page.getByRole('group', { name: 'Text settings' })
  for (const isOpen of [true, false, true]) {
    await page.click(OPENER)
    assert.is(await panel.isVisible(), isOpen)
  }
  const sliders = await panel
    .getByRole('slider')
    .evaluateAll((all) => all.map(({ name, min, max, value }) => `${name} ${min} ${max} ${value}`))
  assert.equal(sliders, [
    'strength 1 3 3',
    'interval 1 3 1',
    'dim 0 40 20',
    'size 100 150 100',
    'spacing 0 2 0',
  ])
  await page.click('.bionic-button')
  assert.equal([await stateOf(page), await panel.isVisible()], ['off', false])
})

inBrowser(
  "a site's own element opens it, and the bare switch has none unless asked",
  async (open) => {
    const own = `${TEXT}<button data-bionic-settings><i>Own</i></button>`
    for (const [url, count] of [
      [siteWith(own), 1],
      [siteWith(own, { readingMode: { settings: false } }), 0],
      [pageWith(own), 0],
      [pageWith(own, { settings: true }), 1],
    ]) {
      const page = await open(url)
      await page.click('i')
      assert.is(await page.getByRole('group').count(), count)
    }
  },
)

inBrowser('settings follow across tabs', async (open) => {
  const url = siteWith(TEXT)
  const page = await open(url, ON)
  const tab = await page.context().newPage()
  await tab.goto(url)
  await tab.click(OPENER)
  await tab.getByLabel('Which words').fill('2')
  await page.waitForFunction(() => document.querySelector('.bionic:empty'))
  assert.is(await page.evaluate(shownMarks), '⟦Readi⟧ng some ⟦wor⟧ds')
})

inBrowser('labels are text', async (open) => {
  const text = '<img src=x> &amp; "'
  const labels = { settings: text, size: text, strength3: text, reset: text }
  const page = await open(siteWith(TEXT, { readingMode: { labels } }), ON)
  await page.getByRole('button', { name: text }).click()
  assert.is(
    await page.getByRole('group', { name: text }).getByText(text, { exact: true }).count(),
    4,
  )
})

inBrowser("it fits, keeps its look under a theme's styles, and axe finds nothing", async (open) => {
  const dark = '<style>body { background: #123; color: #eee }</style>'
  const theme = `<style>body div, body input, body label, body span { display: none; margin: 3em; font-size: 3em; color: red }
    [popover] { inset: 0; padding: 5em }</style>`
  const boxes = []
  for (const [before, root, options] of [
    ['', 'lang="en"', {}],
    [theme, 'lang="en"', {}],
    [dark, 'lang="ar" dir="rtl"', {}],
    ['', 'lang="en"', { forcedColors: 'active' }],
    // A small laptop at 200%, and a phone on its side.
    ['', 'lang="en"', { viewport: { width: 640, height: 300 } }],
  ]) {
    const viewport = options.viewport ?? { width: 320, height: 568 }
    const page = await open(siteWith(before + TEXT, {}, root), { ...ON, ...options, viewport })
    await page.click(OPENER)
    const box = await page.getByRole('group').boundingBox()
    boxes.push(box)
    assert.ok(
      box.x >= 0 &&
        box.y >= 0 &&
        box.x + box.width <= viewport.width &&
        box.y + box.height <= viewport.height,
    )
    await page.getByLabel('Spacing').fill('2')
    await page.evaluate(axe.source)
    const { violations, passes } = await page.evaluate(() =>
      window.axe.run('.bionic-panel, .bionic-settings-button', {
        rules: { 'target-size': { enabled: true } },
      }),
    )
    assert.equal(
      violations.map(({ id }) => id),
      [],
    )
    assert.ok(passes.some(({ id }) => id === 'label'))
  }
  assert.equal(boxes[1], boxes[0])
})

inBrowser(
  'on a phone it takes half the height at most, and shows all five sliders',
  async (open) => {
    for (const [viewport, most, least] of [
      [{ width: 320, height: 568 }, 284, 44],
      [{ width: 640, height: 300 }, 230, 30],
    ]) {
      const page = await open(siteWith(TEXT), { ...ON, viewport })
      await page.click(OPENER)
      const panel = await page.getByRole('group').boundingBox()
      assert.ok(panel.height <= most, `${panel.height}`)
      const controls = await page.locator('.bionic-panel :is(input, button)').all()
      assert.is(controls.length, 7)
      for (const control of controls) {
        const { y, height } = await control.boundingBox()
        assert.ok(height >= least && y >= panel.y && y + height <= panel.y + panel.height)
      }
      assert.is(await page.locator('input[data-steps]').count(), 3)
    }
  },
)

inBrowser.run()
