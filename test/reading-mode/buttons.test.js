// The two buttons and the panel under a real mouse and keyboard, floating and in a nav bar.
import axe from 'axe-core'
import * as assert from 'uvu/assert'
import { inEachEngine } from '../support/engines.js'
import { parser } from '../support/markdown.js'
import { addressOf, nextFrame, siteWith, toggle } from '../support/reading-mode.js'

const SWITCH = '.bionic-button'
const OPENER = '.bionic-settings-button'
const TEXT = `<main><h1>Tides</h1>${parser({ tag: 'b' }).render('Some words.\n\n'.repeat(90))}</main>`
const BAR = '<nav style="display: flex"><a href="#">Home</a></nav>'
const docked = (body, container = 'nav') => siteWith(body, { readingMode: { container } })

const state = () => document.documentElement.dataset.bionic
const isOpen = () => !!document.querySelector('.bionic-panel:popover-open')
const focused = () => {
  const { name, ariaLabel, id, localName } = document.activeElement
  return name || ariaLabel || id || localName
}
const placeOf = (selector) => {
  const element = document.querySelector(selector)
  return `${element.parentNode.localName} ${getComputedStyle(element).position}`
}

/** The distances from the window's edges. */
function marginsOf(selector) {
  const { top, right, bottom, left } = document.querySelector(selector).getBoundingClientRect()
  const { clientWidth, clientHeight } = document.documentElement
  const margins = { top, left, right: clientWidth - right, bottom: clientHeight - bottom }
  return Object.fromEntries(Object.entries(margins).map(([side, size]) => [side, Math.round(size)]))
}

inEachEngine({
  async 'both buttons go last in the container, and show their state'(page) {
    await page.goto(docked(BAR + TEXT))
    const children = () =>
      [...document.querySelector('nav').children].map((child) => child.className)
    assert.equal(await page.evaluate(children), ['', 'bionic-button', 'bionic-settings-button'])
    assert.is(await page.evaluate(placeOf, SWITCH), 'nav relative')
    const ring = () => getComputedStyle(document.querySelector('.bionic-button')).boxShadow
    assert.is(await page.evaluate(ring), 'none')

    await page.click(OPENER)
    assert.equal([await page.evaluate(state), await page.evaluate(isOpen)], ['on', true])
    assert.is.not(await page.evaluate(ring), 'none')
    const [opener, panel] = [
      await page.evaluate(marginsOf, OPENER),
      await page.evaluate(marginsOf, '.bionic-panel'),
    ]
    assert.equal([panel.top, panel.left], [opener.top + 36 + 8, opener.left])
  },

  async 'they follow a container that comes late, is replaced or goes'(page) {
    await page.goto(docked(`<header></header>${TEXT}`))
    for (const [html, place] of [
      ['', 'body fixed'],
      [BAR, 'nav relative'],
      [BAR, 'nav relative'],
      ['', 'body fixed'],
    ]) {
      await page.evaluate((html) => void (document.querySelector('header').innerHTML = html), html)
      assert.is(await page.evaluate(placeOf, SWITCH), place)
      assert.is(await page.evaluate(() => document.querySelectorAll('[aria-pressed]').length), 1)
    }
  },

  async 'an invalid selector gives one error, and they float'(page) {
    await page.goto(docked(BAR + TEXT, 'nav >> "'))
    await page.click(SWITCH)
    assert.equal(await page.evaluate(() => window.complaints.splice(0)), [
      'markdown-it-bionic: container must be a CSS selector, not "nav >> ""',
    ])
    assert.is(await page.evaluate(placeOf, OPENER), 'body fixed')
  },

  async 'custom properties move the floating buttons and the panel, from either corner'(page) {
    const style = '<style>:root { --bionic-button-x: 30px; --bionic-button-y: 90px }</style>'
    for (const [before, direction, side, x, y] of [
      ['', 'ltr', 'right', 16, 16],
      [style, 'ltr', 'right', 30, 90],
      [style, 'rtl', 'left', 30, 90],
    ]) {
      await page.goto(
        siteWith(
          `${before}<main>${parser().render('Words')}`,
          { readingMode: { initial: 'on' } },
          `dir="${direction}"`,
        ),
      )
      await page.click(OPENER)
      const places = []
      for (const selector of [SWITCH, OPENER, '.bionic-panel']) {
        const margins = await page.evaluate(marginsOf, selector)
        places.push(margins[side], margins.bottom)
      }
      assert.equal(places, [x, y, x + 52, y, x + 52, y + 52])
    }
  },

  async "after a click with the mouse, the page's keys still work"(page) {
    await page.goto(siteWith(TEXT))
    for (const clicks of [[SWITCH], [OPENER, '[aria-label=Close]'], [OPENER, OPENER]]) {
      for (const selector of clicks) await page.click(selector)
      await page.evaluate(nextFrame)
      assert.is(await page.evaluate(focused), 'body')
      const before = await page.evaluate(() => scrollY)
      await page.press(' ')
      await page.waitFor((before) => scrollY > before, before)
      assert.equal([await page.evaluate(state), await page.evaluate(isOpen)], ['on', false])
    }
  },

  async 'the shortcut works in the panel, and the focus goes to a button'(page) {
    for (const [url, keys, expected] of [
      [siteWith(TEXT), [], 'Reading mode'],
      [siteWith(TEXT), ['Shift+Tab'], 'Reading mode'],
      [docked(BAR + TEXT), [], 'Text settings'],
    ]) {
      await page.goto(url)
      await page.evaluate(toggle)
      await page.click(OPENER)
      for (const key of [...keys, 'Control+b']) await page.press(key)
      assert.equal([await page.evaluate(state), await page.evaluate(focused)], ['off', expected])
    }
  },

  async 'the panel closes by its button, and when the focus leaves'(page) {
    await page.goto(docked(`${BAR}<input id="next">${TEXT}`))
    for (const [keys, expected] of [
      [['Shift+Tab', 'Enter'], 'Text settings'],
      [Array(3).fill('Shift+Tab'), 'Text settings'],
      [Array(5).fill('Tab'), 'next'],
    ]) {
      await page.evaluate(() => document.querySelector('[data-bionic-settings]').focus())
      await page.press('Enter')
      assert.is(await page.evaluate(focused), 'strength')
      for (const key of keys) await page.press(key)
      assert.equal([await page.evaluate(isOpen), await page.evaluate(focused)], [false, expected])
    }
    await page.click(OPENER)
    await page.evaluate(() => document.querySelector('#next').focus())
    assert.equal([await page.evaluate(isOpen), await page.evaluate(focused)], [false, 'next'])
  },

  async 'axe finds nothing, floating, in a bar or in a list'(page) {
    const script = `<script src="${addressOf(axe.source, 'axe.js')}"></script>`
    const list =
      '<nav><ul><li><a href="#" style="display: block; padding: 9px">Home</a></li></ul></nav>'
    for (const url of [
      siteWith(script + TEXT),
      docked(script + BAR + TEXT),
      docked(script + list + TEXT, 'ul'),
    ]) {
      await page.goto(url)
      for (const selector of [SWITCH, OPENER]) {
        await page.click(selector)
        const [violations, passes] = await page.evaluate(async () => {
          const options = { rules: { 'target-size': { enabled: true } } }
          const results = await window.axe.run('ul, [data-bionic-own]', options)
          return [results.violations, results.passes].map((rules) => rules.map(({ id }) => id))
        })
        assert.equal(violations, [])
        assert.ok(passes.includes('button-name'))
      }
      await page.evaluate(() => localStorage.clear())
    }
  },
})
