// Pages that are copied, morphed and restored, by hand and by the real Turbo and htmx.
import { headHtml } from 'markdown-it-bionic/site'
import * as assert from 'uvu/assert'
import { RECORD_COMPLAINTS, inEachEngine } from '../support/engines.js'
import { parser } from '../support/markdown.js'
import {
  addressOf,
  isWhole,
  nextFrame,
  scripts,
  shownMarks,
  siteWith,
  slide,
  textNodes,
  toggle,
} from '../support/reading-mode.js'

const md = parser({ tag: 'b' })
const TEXT = `<main>${md.render('Take **one** 25 mg tablet.').trim()}</main>`
const PLAIN = 'Take one 25 mg tablet.'
const MARKED = '⟦Tak⟧e one 25 ⟦mg⟧ ⟦tabl⟧et.'
const SHORTENED = '⟦T⟧ake one 25 ⟦mg⟧ ⟦ta⟧blet.'

const size = () => getComputedStyle(document.querySelector('main p')).fontSize
const counts = () =>
  ['.bionic-button', '.bionic-settings-button', 'bionic-room', '[id=bionic-setting-size]'].map(
    (selector) => document.querySelectorAll(selector).length,
  )

/** Goes through each state, and calls `disturb` in it. */
async function checkEachState(page, disturb) {
  async function check(marks, fontSize, buttons) {
    for (let round = 0; round < 2; round++) {
      await disturb()
      assert.equal([await page.evaluate(shownMarks), await page.evaluate(size)], [marks, fontSize])
      assert.equal((await page.evaluate(counts)).slice(0, 3), [1, buttons, 1])
    }
  }
  await check(PLAIN, '16px', 0)
  assert.is(await page.evaluate(isWhole), true)
  await page.evaluate(toggle)
  await check(MARKED, '16px', 1)
  await page.evaluate(slide, { strength: 1, size: 150 })
  await check(SHORTENED, '24px', 1)
  await page.evaluate(slide, { size: 125 })
  assert.equal([await page.evaluate(size), await page.evaluate(counts)], ['20px', [1, 1, 1, 1]])
  await page.evaluate(toggle)
  await check(PLAIN, '16px', 0)
}

function routedSite(name, head, bodyAttributes) {
  const pageOf = (body) => `<!doctype html><html lang="en"><head><title>Page</title>
    <script>${RECORD_COMPLAINTS}</script>${head}${headHtml()}</head><body ${bodyAttributes}>${body}</body>`
  addressOf(pageOf(`<main>${md.render('Elsewhere')}</main>`), `${name}-there.html`)
  return addressOf(pageOf(`<nav><a href="${name}-there.html">Go</a></nav>${TEXT}`), `${name}.html`)
}

const ROUTERS = {
  turbo: [scripts('turbo'), ''],
  transitions: [`<meta name="view-transition" content="same-origin">${scripts('turbo')}`, ''],
  htmx: [scripts('htmx'), 'hx-boost="true"'],
}

/* global Idiomorph, morphdom, Turbo -- The pages load them. */
const MORPHS = {
  'idiomorph, on the body': (to) => void Idiomorph.morph(document.body, to.body),
  'morphdom, on the whole page': (to) =>
    void morphdom(document.documentElement, to.documentElement),
}

const tests = {
  async "Turbo's morphing refresh"(page) {
    const head = `<meta name="turbo-refresh-method" content="morph">${scripts('turbo')}`
    await page.goto(routedSite('refresh', head, ''))
    const refresh = () =>
      new Promise((done) => {
        addEventListener('turbo:load', () => done(true), { once: true })
        Turbo.visit(location.href, { action: 'replace' })
      })
    await checkEachState(page, () => page.evaluate(refresh))
  },

  async 'a saved copy of the whole page works like the original'(page) {
    await page.goto(siteWith(TEXT))
    const saved = () => `<!doctype html>${document.documentElement.outerHTML}`
    await checkEachState(page, async () => page.goto(addressOf(await page.evaluate(saved))))
  },

  async "a morph that makes our button the site's own leaves it the site's"(page) {
    await page.goto(siteWith(scripts('morphdom') + TEXT))
    const body = `<body>${scripts('morphdom')}${TEXT}<button id="">Buy</button></body>`
    await page.evaluate((html) => {
      window.ours = document.querySelector('.bionic-button')
      morphdom(document.body, new DOMParser().parseFromString(html, 'text/html').body)
    }, body)
    await page.evaluate(() => window.ours.click())
    assert.is(await page.evaluate(shownMarks), PLAIN)
    await page.evaluate(() => document.querySelector('main').remove())
    assert.is(await page.evaluate(() => window.ours.isConnected && window.ours.textContent), 'Buy')
  },

  async "a theme's transition does not make the size compound"(page) {
    await page.goto(siteWith(`<style>p { font-size: 1rem; transition: all 9s }</style>${TEXT}`))
    for (let round = 0; round < 3; round++) {
      await page.evaluate(toggle)
      if (!round) await page.evaluate(slide, { size: 150 })
      await page.evaluate(nextFrame)
    }
    await page.evaluate(() => dispatchEvent(new Event('resize')))
    assert.is(await page.evaluate(size), '24px')
  },

  async 'a record that is cut off, forged or outdated changes no word'(page) {
    await page.goto(siteWith(TEXT))
    const copy = await page.evaluate(() => document.querySelector('main').innerHTML)
    const forge = (change) => copy.replace(/(?<=data-bionic-moved=")[^"]*/g, change)
    const crowd = `<p>${'word <b class="bionic" data-bionic-moved="1 9999 0 9999 0"></b>'.repeat(9000)}`
    await page.evaluate(toggle)
    for (const html of [
      // Outdated, and with no record of its words, as version 0.2 saved it.
      copy
        .replace('Take', 'Bake')
        .replace('25 mg', '250 mg')
        .replace(/ data-bionic-words="[^"]*"/g, ''),
      copy
        .replace('Take', 'Bake')
        .replace('25 mg', '250 mg')
        .replace(/(?<=data-bionic-words="[^"]*)\d"/g, '"'),
      forge((record) => record.slice(0, -2)),
      forge((record) => record.replace(/(\d+) (\d+)$/, '$2 $1')),
      ...['', 'x', '1 -5 2 NaN', `1 1 ${'9'.repeat(400)}`, '1 '.repeat(50_000)].map(forge),
      crowd,
    ]) {
      const text = await page.evaluate((html) => {
        document.querySelector('main').innerHTML = html
        return document.querySelector('main').textContent.trim()
      }, html)
      assert.is(await page.evaluate(shownMarks), text)
    }
    await page.evaluate((html) => void (document.querySelector('main').innerHTML = html), copy)
    assert.is(await page.evaluate(shownMarks), MARKED)
  },

  async 'a script that tidies up after each change comes to an end'(page) {
    const tidy = `<script>window.rounds = 0
      new MutationObserver(() => ++rounds < 99 && document.body.normalize())
        .observe(document.body, { childList: true, subtree: true })</script>`
    await page.goto(siteWith(TEXT + tidy))
    await page.evaluate(toggle)
    await page.evaluate(slide, { strength: 1 })
    assert.is(await page.evaluate(shownMarks), SHORTENED)
    await page.evaluate(toggle)
    assert.is(await page.evaluate(shownMarks), PLAIN)
    assert.ok((await page.evaluate(() => window.rounds)) < 30)
  },

  async 'a clone with every second word in bold gets whole words'(page) {
    await page.goto(siteWith(TEXT))
    await page.evaluate(toggle)
    await page.evaluate(slide, { interval: 2 })
    await page.evaluate(() => {
      const main = document.querySelector('main')
      main.replaceWith(main.cloneNode(true))
    })
    await page.evaluate(toggle)
    assert.equal(await page.evaluate(textNodes), ['Take ', 'one', ' 25 mg tablet.'])
  },

  async 'clearing away what is empty costs no word'(page) {
    for (const selector of ['main :empty', 'main b:empty']) {
      await page.goto(siteWith(`<main>${md.render('*to* a word')}</main>`))
      await page.evaluate(
        (selector) => document.querySelectorAll(selector).forEach((element) => element.remove()),
        selector,
      )
      assert.is(await page.evaluate(shownMarks), 'to a word')
    }
  },

  async 'words in a flex or grid container stay whole'(page) {
    const widths = () =>
      [...document.querySelectorAll('li')].map((item) => {
        const { width, height } = item.getBoundingClientRect()
        return [Math.round(width), Math.round(height)]
      })
    const style = `<style>:root { --bionic-weight: 400 } li { list-style: none; width: max-content; gap: 30px }
      li:nth-child(2), a { display: flex; gap: 30px } li:nth-child(3) { display: grid }</style>`
    const list = md.render(`${'- two words\n'.repeat(3)}- [two words](#)`)
    for (const readingMode of [{}, { initial: 'on' }, { wholeWords: false }]) {
      await page.goto(siteWith(`${style}<main>${list}</main>`, { readingMode }))
      for (let round = 0; round < 2; round++) {
        const [first, ...others] = await page.evaluate(widths)
        assert.equal(others, [first, first, first])
        await page.evaluate(toggle)
      }
      await page.evaluate(() => localStorage.clear())
    }
  },
}

for (const [name, [head, bodyAttributes]] of Object.entries(ROUTERS)) {
  tests[`there and Back with ${name}`] = async (page) => {
    const shows = (text) =>
      !!document.querySelector('main')?.textContent.includes(text) &&
      !document.querySelector('[aria-busy], .htmx-settling, .htmx-request')
    await page.goto(routedSite(name, head, bodyAttributes))
    await page.evaluate(() => (window.isSameLoad = true))
    await checkEachState(page, async () => {
      await page.evaluate(() => document.querySelector('nav a').click())
      await page.waitFor(shows, 'Elsewhere')
      await page.evaluate(() => history.back())
      await page.waitFor(shows, PLAIN)
    })
    assert.is(await page.evaluate(() => window.isSameLoad), true)
  }
}

for (const [name, morph] of Object.entries(MORPHS)) {
  tests[`a morph to the same HTML with ${name}`] = async (page) => {
    await page.goto(siteWith(scripts('idiomorph', 'morphdom') + TEXT))
    const run = async (morph) => {
      const html = await (await fetch(location.href)).text()
      ;(0, eval)(morph)(new DOMParser().parseFromString(html, 'text/html'))
    }
    await checkEachState(page, () => page.evaluate(run, `${morph}`))
  }
}

inEachEngine(tests)
