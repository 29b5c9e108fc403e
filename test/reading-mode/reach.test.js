// The buttons stay in reach, and the reader at their place, whatever a theme hides or scrolls.
import * as assert from 'uvu/assert'
import { inEachEngine } from '../support/engines.js'
import { parser } from '../support/markdown.js'
import { nextFrame, siteWith, slide, toggle } from '../support/reading-mode.js'

const md = parser({ tag: 'b' })
const PARAGRAPHS = md.render('Some words that fill a line or two of the page.\n\n'.repeat(150))
const TEXT = `<main>${PARAGRAPHS}</main>`
const NAV = '<nav style="display: flex"><a href="#">Home</a></nav>'
const docked = (body) => siteWith(body, { readingMode: { container: 'nav' } })

const isIn = (name) => document.querySelector('.bionic-button').parentNode.localName === name
const resize = () => void dispatchEvent(new Event('resize'))

const WAYS_TO_HIDE = [
  'transform: translateY(-110%)',
  'transform: translateY(100vh)',
  'opacity: 0',
  'clip-path: inset(0 0 100% 0)',
  'width: 0; overflow: hidden',
  'max-height: 0; overflow: auto',
  'scale: 1 0',
]

/** A header that is out of reach at first, and the script that ends that. */
const WAYS_TO_SHOW = [
  ['<header inert>', 'header.inert = false'],
  [
    '<style>html:not([data-ready]) header { opacity: 0 }</style><header>',
    'document.documentElement.dataset.ready = 1',
  ],
  [
    '<header style="opacity: 0">',
    "header.className = 'in'; header.animate({ opacity: [0, 0, 1] }, { duration: 400, fill: 'both' })",
  ],
  [
    `<style>@keyframes in { to { opacity: 1 } } :checked + header { animation: in 20ms both }</style>
      <input type="checkbox"><header style="opacity: 0">`,
    'header.previousSibling.click()',
  ],
]

/** How a theme's observer may answer a change to its nav's children. */
const ANSWERS = [
  "nav.className = 'ready'",
  "nav.classList.toggle('odd')",
  "requestAnimationFrame(() => (nav.className = 'ready'))",
  "nav.style.width = nav.querySelector('button') ? '60px' : ''",
]

/** Pages, and what scrolls in each. */
const LAYOUTS = [
  [`<style>main { height: 90vh; overflow: auto }</style><h1>Tides</h1>${TEXT}`, 'main'],
  [`<style>main { position: fixed; inset: 50px 0 0; overflow: auto }</style>${TEXT}`, 'main'],
  [`<aside style="position: fixed; top: 9px">${md.render('Aside')}</aside>${TEXT}`, 'html'],
  [`<aside style="position: sticky; top: 9px">${md.render('Aside')}</aside>${TEXT}`, 'html'],
  [`<div style="position: sticky; top: 0">${TEXT}</div>`, 'html'],
]

inEachEngine({
  async 'they float while a menu is hidden, in whatever way, and dock when it opens'(page) {
    for (const way of WAYS_TO_HIDE) {
      const style = `header { position: fixed; top: 0; width: 300px; transition: all 20ms }
        header.closed { ${way} }`
      await page.goto(
        docked(`<style>${style}</style><header class="closed">${NAV}</header>${TEXT}`),
      )
      await page.evaluate(() => scrollTo(0, 500))
      await page.evaluate(resize)
      assert.is(await page.evaluate(isIn, 'body'), true, way)
      for (const place of ['nav', 'body']) {
        await page.evaluate(() => document.querySelector('header').classList.toggle('closed'))
        await page.waitFor(isIn, place)
      }
    }
  },

  async 'they dock once a header comes into reach'(page) {
    for (const [start, script] of WAYS_TO_SHOW) {
      await page.goto(docked(`${start}${NAV}</header>${TEXT}`))
      await page.waitFor(isIn, 'body')
      const code = `const header = document.querySelector('header'); ${script}`
      await page.evaluate((code) => void (0, eval)(code), code)
      await page.waitFor(isIn, 'nav')
    }
  },

  async 'a header that lets clicks through keeps them, and they take clicks'(page) {
    await page.goto(docked(`<header style="pointer-events: none">${NAV}</header>${TEXT}`))
    assert.is(await page.evaluate(isIn, 'nav'), true)
    await page.click('.bionic-button')
    assert.is(await page.evaluate(() => document.documentElement.dataset.bionic), 'on')
  },

  async 'behind a modal dialog they stay, and are measured once it closes'(page) {
    const dialog = `<dialog>Cookies</dialog><script>document.querySelector('dialog').showModal()</script>`
    await page.goto(docked(`${NAV}${TEXT}${dialog}`))
    await page.evaluate(resize)
    assert.is(await page.evaluate(isIn, 'nav'), true)

    await page.goto(docked(`<div style="clip-path: inset(50%)">${NAV}</div>${TEXT}${dialog}`))
    await page.evaluate(() => document.querySelector('dialog').close())
    await page.waitFor(isIn, 'body')
  },

  async 'a closed menu that is out of sight does not get them'(page) {
    for (const menu of [
      `<details>${NAV}</details>`,
      `<div style="visibility: hidden">${NAV}</div>`,
    ]) {
      await page.goto(docked(TEXT + menu))
      assert.is(await page.evaluate(isIn, 'body'), true, menu)
    }
  },

  async 'a bar that has scrolled away, or lies under a loading screen, keeps them'(page) {
    for (const body of [
      NAV + TEXT,
      TEXT + NAV,
      `<style>html { overflow: hidden } body { height: 300px; overflow: auto }</style>${TEXT}${NAV}`,
      `<div style="height: 300px; overflow: auto">${TEXT}${NAV}</div>`,
      `${NAV}<div style="position: fixed; inset: 0"></div>${TEXT}`,
    ]) {
      await page.goto(docked(`<style>body { margin: 0 }</style>${body}`))
      for (const top of [0, 900, 0]) {
        await page.evaluate((top) => scrollTo(0, top), top)
        await page.evaluate(resize)
        assert.is(await page.evaluate(isIn, 'nav'), true, body.slice(0, 60))
      }
    }
  },

  async 'a hidden menu that was out of sight loses them once it is seen, and for good'(page) {
    await page.goto(docked(`${TEXT}<footer style="clip-path: inset(50%)">${NAV}</footer>`))
    await page.evaluate(() => scrollTo(0, 99_999))
    await page.waitFor(isIn, 'body')
    await page.evaluate(() => scrollTo(0, 0))
    await page.evaluate(resize)
    assert.is(await page.evaluate(isIn, 'body'), true)
  },

  async 'a theme that observes its nav comes to rest'(page) {
    const isAtRest = async () => {
      const before = window.rounds
      for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame)
      return window.rounds === before
    }
    for (const answer of ANSWERS) {
      const theme = `<script>window.rounds = 0
        const nav = document.querySelector('nav')
        new MutationObserver(() => { rounds++; ${answer} }).observe(nav, { childList: true })</script>`
      await page.goto(docked(NAV + theme + TEXT))
      await page.waitFor(isAtRest)
      assert.ok((await page.evaluate(() => window.rounds)) > 0)
    }
  },

  async "the first slider's focus ring is for the keyboard only"(page) {
    const ring = () => {
      const { name } = document.activeElement
      return `${name} ${getComputedStyle(document.activeElement).outlineStyle === 'solid'}`
    }
    await page.goto(siteWith(TEXT, { readingMode: { initial: 'on' } }))
    await page.click('.bionic-settings-button')
    assert.is(await page.evaluate(ring), 'strength false')
    // Its window never has the focus here, so it shows no ring at all.
    if (page.engine === 'WebKit') return
    await page.press('Tab')
    assert.is(await page.evaluate(ring), 'interval true')
    for (const key of ['Escape', 'Enter']) await page.press(key)
    assert.is(await page.evaluate(ring), 'strength true')
  },

  async 'the reader keeps their place, whatever scrolls and whatever stays'(page) {
    const topOfParagraph = () => document.querySelectorAll('main p')[90].getBoundingClientRect().top
    for (const [body, scroller] of LAYOUTS) {
      await page.goto(siteWith(`<style>* { overflow-anchor: none }</style>${body}`))
      await page.evaluate(toggle)
      await page.evaluate(slide, { size: 130 })
      await page.evaluate((selector) => {
        document.querySelectorAll('main p')[90].scrollIntoView()
        document.querySelector(selector).scrollBy(0, -4)
      }, scroller)
      const top = await page.evaluate(topOfParagraph)
      for (let round = 0; round < 2; round++) {
        await page.evaluate(toggle)
        await page.evaluate(nextFrame)
        const shift = (await page.evaluate(topOfParagraph)) - top
        assert.ok(Math.abs(shift) <= 8, `${shift} in ${body.slice(0, 60)}`)
      }
      await page.evaluate(() => localStorage.clear())
    }
  },
})
