import { createReadingMode } from 'markdown-it-bionic/client'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { browserSuite, stateOf } from '../support/browser.js'
import { POST, read } from '../support/files.js'
import { parser } from '../support/markdown.js'
import { pageWith, siteWith } from '../support/reading-mode.js'

const TEXT = parser().render('Some words')
const KEY = 'markdown-it-bionic:bionic'

test('on a server the handle holds its state and tells subscribers', () => {
  const { get, set, toggle, subscribe, dispose } = createReadingMode({ initial: 'on' })
  const seen = []
  const unsubscribe = subscribe((state) => seen.push(state))
  set('on')
  toggle()
  unsubscribe()
  toggle()
  dispose()
  toggle()
  assert.equal([seen, get()], [['off'], 'on'])
})

test('bad options and states throw by name', () => {
  assert.throws(() => createReadingMode({ name: 'My mode' }), /name must be/)
  assert.throws(
    () => createReadingMode({ button: 'never' }),
    /button must be true, false or "always"/,
  )
  assert.throws(() => createReadingMode({ shortcut: 'cmd+b' }), /shortcut must be/)
  assert.throws(
    () => createReadingMode({ container: 1 }),
    /container must be a CSS selector, not 1/,
  )
  for (const [locales, message] of [
    ['de', /locales must be an object/],
    [{ 'de/': {} }, /locales must be an object with language tags/],
    [{ de: 'Lesen' }, /options for locales.de must be an object/],
    [{ de: { title: 'a' } }, /unknown option title.* for locales.de/],
    [{ de: { labels: { size: 1 } } }, /size for locales.de.labels must be text/],
  ]) {
    assert.throws(() => createReadingMode({ locales }), message)
  }
  assert.throws(() => createReadingMode({ key: 'b' }), /unknown option key/)
  assert.throws(() => createReadingMode().set(true), /state must be "on" or "off", not true/)
})

test.run()

const inBrowser = browserSuite('in a browser')

/** Sends Ctrl+B, changed by `init`. Returns whether the mode changed, and the default was prevented. */
function press(page, init, selector = 'body') {
  return page.locator(selector).evaluate((target, init) => {
    const before = document.documentElement.dataset.bionic
    const keys = { key: 'b', code: 'KeyB', ctrlKey: true, ...init }
    const flags = { bubbles: true, cancelable: true, composed: true }
    const isPrevented = !target.dispatchEvent(new KeyboardEvent('keydown', { ...keys, ...flags }))
    return [document.documentElement.dataset.bionic !== before, isPrevented]
  }, init)
}
const [HANDLED, IGNORED] = [true, false].map((answer) => [answer, answer])

inBrowser('the shortcut works on any layout, and only when it is meant', async (open) => {
  const shadow = '<div><template shadowrootmode="open"><input id="inner"></template></div>'
  const fields = '<input id="field"><textarea></textarea><p contenteditable><i>a</i></p>'
  const page = await open(pageWith(fields + shadow))
  await page.keyboard.press('Control+b')
  assert.is(await stateOf(page), 'on')
  // Caps Lock, Russian, and B on a Dvorak keyboard.
  for (const init of [{ key: 'B' }, { key: 'и' }, { code: 'KeyN' }]) {
    assert.equal(await press(page, init), HANDLED)
  }
  for (const init of [
    { key: 'x' },
    { ctrlKey: false },
    { shiftKey: true },
    { altKey: true },
    { repeat: true },
    { isComposing: true },
  ]) {
    assert.equal(await press(page, init), IGNORED)
  }
  for (const selector of ['#field', 'textarea', 'i', '#inner']) {
    assert.equal(await press(page, {}, selector), IGNORED)
  }
})

inBrowser('the shortcut can be changed or turned off', async (open) => {
  const changed = await open(pageWith(TEXT, { shortcut: 'Alt+Shift+R' }))
  assert.equal(await press(changed), IGNORED)
  await changed.keyboard.press('Alt+Shift+R')
  assert.is(await stateOf(changed), 'on')
  assert.equal(await press(await open(pageWith(TEXT, { shortcut: false }))), IGNORED)
})

inBrowser('toggles work and are pressed, also those rendered later', async (open) => {
  const page = await open(pageWith(`${TEXT}<button id="late">Late</button>`))
  const pressed = () => page.locator('[aria-pressed=true]').allInnerTexts()
  await page.click('.bionic-button')
  await page.evaluate(() => {
    const html = '<button data-bionic-toggle onclick="event.stopPropagation()"><i>New</i></button>'
    document.body.insertAdjacentHTML('beforeend', html)
  })
  assert.equal(await pressed(), ['New'])
  await page.evaluate(() => document.querySelector('#late').toggleAttribute('data-bionic-toggle'))
  assert.equal(await pressed(), ['Late', 'New'])
  await page.click('i')
  assert.is(await stateOf(page), 'off')
  assert.is(await page.locator('[aria-pressed=false]').count(), 2)
})

inBrowser(
  'the floating button is labelled, takes keys and touch, and does not print',
  async (open) => {
    const page = await open(pageWith(TEXT, { label: 'Mode lecture' }), { hasTouch: true })
    const button = page.getByRole('button', { name: 'Mode lecture', exact: true })
    await page.keyboard.press('Tab')
    await page.keyboard.press('Enter')
    assert.is(await stateOf(page), 'on')
    await button.tap()
    assert.is(await stateOf(page), 'off')
    assert.ok((await button.boundingBox()).width >= 44)
    await page.emulateMedia({ media: 'print' })
    assert.is(await button.isVisible(), false)
  },
)

inBrowser('there is no floating button without marks, or when it is turned off', async (open) => {
  for (const url of [pageWith('<p>Plain</p>'), pageWith(TEXT, { button: false })]) {
    assert.is(await (await open(url)).locator('button').count(), 0)
  }
})

inBrowser("button: 'always' shows it without marks, and keeps it when they go", async (open) => {
  for (const body of ['<p>Plain</p>', TEXT]) {
    const page = await open(pageWith(`<main>${body}</main>`, { button: 'always' }))
    await page.evaluate(() => document.querySelector('main').replaceChildren())
    await page.click('.bionic-button')
    assert.is(await stateOf(page), 'on')
  }
})

inBrowser('the choice is stored, set before the body, and followed by other tabs', async (open) => {
  const url = pageWith('<script>document.title = document.documentElement.dataset.bionic</script>')
  const page = await open(url)
  assert.equal(await page.evaluate(() => Object.entries(localStorage)), [])
  await press(page)
  assert.equal(await page.evaluate(() => Object.entries(localStorage)), [[KEY, 'on']])
  const tab = await page.context().newPage()
  await tab.goto(url)
  assert.is(await tab.title(), 'on')
  await press(tab)
  await page.locator('html[data-bionic=off]').waitFor({ state: 'attached' })
})

inBrowser('a stored choice outranks the initial state, unless it is unreadable', async (open) => {
  for (const [stored, expected] of Object.entries({ off: 'off', on: 'on', other: 'on' })) {
    assert.is(await stateOf(await open(pageWith(TEXT, { initial: 'on' }), { stored })), expected)
  }
})

inBrowser('blocked storage breaks nothing', async (open) => {
  const initScript = `Object.defineProperty(window, 'localStorage', { get() { throw new Error() } })`
  assert.equal(await press(await open(pageWith(TEXT), { initScript })), HANDLED)
})

inBrowser('the state and the button outlast a router that replaces the page', async (open) => {
  const page = await open(pageWith(TEXT, { initial: 'on' }))
  await page.evaluate((html) => {
    document.documentElement.removeAttribute('data-bionic')
    document.body = Object.assign(document.createElement('body'), { innerHTML: html })
  }, TEXT)
  assert.is(await stateOf(page), 'on')
  assert.is(await page.getAttribute('.bionic-button', 'aria-pressed'), 'true')
})

inBrowser('a second mode lives beside the first, and handles of one name agree', async (open) => {
  const page = await open(pageWith(TEXT))
  await page.evaluate(async () => {
    const { createReadingMode } = await import('./client.js')
    window.seen = []
    window.other = createReadingMode({ name: 'focus', shortcut: 'alt+f' })
    createReadingMode().subscribe((state) => window.seen.push(state))
  })
  await page.keyboard.press('Alt+f')
  assert.equal([await stateOf(page), await stateOf(page, 'focus')], ['off', 'on'])
  await page.keyboard.press('Control+b')
  await page.click('button')
  assert.equal(await page.evaluate(() => [window.seen, window.other.get()]), [['on', 'off'], 'on'])
  assert.is(await page.locator('button').count(), 1)
})

inBrowser('handles that start in different states do not fight', async (open) => {
  const page = await open(pageWith(TEXT))
  await page.evaluate(async () =>
    (await import('./client.js')).createReadingMode({ initial: 'on' }),
  )
  assert.is(await page.locator('[aria-pressed]').count(), 1)
  const isPressed = await page.getAttribute('.bionic-button', 'aria-pressed')
  assert.is(isPressed, `${(await stateOf(page)) === 'on'}`)
})

inBrowser('no listener for the mouse is on the window or the page itself', async (open) => {
  const page = await open(siteWith(TEXT))
  // Not with the driver's mouse, which brings listeners of its own.
  for (const name of ['button', 'settings-button', 'button']) {
    await page.evaluate((name) => document.querySelector(`.bionic-${name}`).click(), name)
  }
  const session = await page.context().newCDPSession(page)
  async function listenersOf(expression) {
    const { result } = await session.send('Runtime.evaluate', { expression })
    const { listeners } = await session.send('DOMDebugger.getEventListeners', result)
    return listeners.map(({ type }) => type).filter((type) => /click|mouse|pointer/.test(type))
  }
  assert.ok((await listenersOf("document.querySelector('button')")).includes('click'))
  for (const target of ['window', 'document', 'document.documentElement', 'document.body']) {
    assert.equal(await listenersOf(target), [], target)
  }
})

inBrowser('dispose lets go of the page', async (open) => {
  const page = await open(pageWith(TEXT, null))
  await page.evaluate(async () => (await import('./client.js')).createReadingMode().dispose())
  await page.evaluate(() => document.body.append('change'))
  assert.equal(await press(page), IGNORED)
  assert.is(await page.locator('button').count(), 0)
})

inBrowser('the reader keeps their place, with or without scroll anchoring', async (open) => {
  for (const anchoring of ['auto', 'none']) {
    const style = `<style>:root { overflow-anchor: ${anchoring}; --bionic-size: 22px }</style>`
    const page = await open(pageWith(style + parser().render(read(POST))))
    const paragraph = page.locator('p', { hasText: 'Finding the constants' })
    await paragraph.evaluate((element) => scrollBy(0, element.getBoundingClientRect().top - 2))
    const before = await page.evaluate(() => scrollY)
    await press(page)
    await page.evaluate(() => new Promise(requestAnimationFrame))
    assert.ok((await page.evaluate(() => scrollY)) > before + 300)
    assert.ok(Math.abs((await paragraph.boundingBox()).y - 2) <= 2)
  }
})

inBrowser.run()
