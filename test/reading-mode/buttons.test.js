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

  async 'they float while their container has no room or is hidden, and do not flicker'(page) {
    const bar = (style) => `<header><nav style="display: flex; width: 300px; ${style}">
      <a href="#" style="flex: none; width: 100px">Home</a></nav></header>`
    const set = (selector, property, value) =>
      void (document.querySelector(selector).style[property] = value)
    const isIn = (name) => document.querySelector('.bionic-button').parentNode.localName === name
    for (const style of ['', 'justify-content: flex-end']) {
      await page.goto(docked(bar(style) + TEXT))
      await page.evaluate(() => {
        document.querySelector('.bionic-button').focus()
        window.moves = 0
        new MutationObserver((records) => {
          const added = records.flatMap(({ addedNodes }) => [...addedNodes])
          window.moves += added.filter(({ className }) => className === 'bionic-button').length
        }).observe(document.body, { childList: true, subtree: true })
      })
      const changes = [
        ['nav', 'width', '150px', '300px'],
        ['nav a', 'width', '250px', '100px'],
        ['header', 'display', 'none', ''],
        ['header', 'visibility', 'hidden', ''],
        ['header', 'translate', '-100%', ''],
        ['header', 'cssText', 'height: 0; overflow: hidden', ''],
      ]
      for (const [selector, property, tight, roomy] of changes) {
        await page.evaluate(set, selector, property, tight)
        await page.waitFor(isIn, 'body')
        assert.is(await page.evaluate(placeOf, SWITCH), 'body fixed')
        await page.evaluate(() => dispatchEvent(new Event('resize')))
        await page.evaluate(nextFrame)
        await page.evaluate(set, selector, property, roomy)
        await page.waitFor(isIn, 'nav')
        await page.evaluate(nextFrame)
        if (selector === 'nav') assert.is(await page.evaluate(focused), 'Reading mode')
      }
      assert.is(await page.evaluate(() => window.moves), 2 * changes.length)
    }
  },

  async "labels follow the page's language"(page) {
    const locales = {
      'de-AT': { labels: { size: 'Schriftgrad' } },
      de: { label: '<i>Lesen</i>', labels: { settings: 'Text', size: 'Größe' } },
    }
    const readingMode = { initial: 'on', label: 'Read', labels: { reset: 'Undo' }, locales }
    await page.goto(siteWith(`<meta charset="utf-8">${TEXT}`, { readingMode }, 'lang="de-CH"'))
    await page.click(OPENER)
    const texts = () => [
      ...[...document.querySelectorAll('.bionic-button, .bionic-settings-button')].map(
        (one) => one.ariaLabel,
      ),
      ...['[for$=size]', '[type=reset]'].map((one) => document.querySelector(one).textContent),
    ]
    for (const [lang, expected] of [
      ['de-CH', ['<i>Lesen</i>', 'Text', 'Größe', 'Undo']],
      ['DE_at', ['<i>Lesen</i>', 'Text', 'Schriftgrad', 'Undo']],
      ['del', ['Read', 'Text settings', 'Text size', 'Undo']],
    ]) {
      await page.evaluate((lang) => void (document.documentElement.lang = lang), lang)
      assert.equal(await page.evaluate(texts), expected)
    }
  },

  async 'an arrow key changes the size by a step that one can see, from any stored value'(page) {
    const url = siteWith(TEXT)
    await page.goto(url)
    await page.evaluate(() => (localStorage['markdown-it-bionic:bionic:settings'] = '{"size":113}'))
    await page.goto(url)
    await page.evaluate(toggle)
    await page.click(OPENER)
    await page.evaluate(() => document.querySelector('[name=size]').focus())
    const values = []
    for (const key of ['Shift', 'ArrowRight', 'ArrowRight', 'ArrowLeft', 'ArrowLeft']) {
      await page.press(key)
      values.push(await page.evaluate(() => document.activeElement.valueAsNumber))
    }
    assert.equal(values, [113, 115, 120, 115, 110])
  },

  async 'a shortcut may have Shift and a digit or a sign'(page) {
    const press = (init) =>
      !document.body.dispatchEvent(
        new KeyboardEvent('keydown', { ctrlKey: true, bubbles: true, cancelable: true, ...init }),
      )
    for (const [shortcut, key, code, shiftKey, fires] of [
      ['ctrl+shift+1', '!', 'Digit1', true, true],
      ['ctrl+shift+1', '1', 'Digit1', false, false],
      ['ctrl+1', '!', 'Digit1', true, false],
      ['ctrl+1', '&', 'Digit1', false, true],
      ['ctrl+shift+.', '>', 'Period', true, true],
      ['ctrl+?', '?', 'Slash', true, true],
      ['ctrl+w', ',', 'KeyW', false, false],
    ]) {
      await page.goto(siteWith(TEXT, { readingMode: { shortcut } }))
      assert.is(await page.evaluate(press, { key, code, shiftKey }), fires, `${shortcut} ${key}`)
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
    for (const clicks of [[], [OPENER, '[aria-label=Close]'], [OPENER, OPENER]]) {
      // A new page each time: Chromium drops a key that comes as its last smooth scroll ends.
      await page.goto(siteWith(TEXT))
      for (const selector of [SWITCH, ...clicks]) await page.click(selector)
      await page.evaluate(nextFrame)
      assert.is(await page.evaluate(focused), 'body')
      assert.is(await page.evaluate(() => scrollY), 0)
      await page.press(' ')
      await page.waitFor(() => scrollY > 0)
      assert.equal([await page.evaluate(state), await page.evaluate(isOpen)], ['on', false])
      await page.evaluate(() => localStorage.clear())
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
