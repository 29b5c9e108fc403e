// Moved text, on a page that other scripts and the reader change too.
import * as assert from 'uvu/assert'
import { inEachEngine } from '../support/engines.js'
import { POST, read } from '../support/files.js'
import { parser } from '../support/markdown.js'
import {
  isWhole,
  nextFrame,
  pageWith,
  shownMarks,
  siteWith,
  textNodes,
  toggle,
  topOfParagraph,
} from '../support/reading-mode.js'

const md = parser({ tag: 'b' })
const main = (markdown) => `<main>${md.render(markdown).trim()}</main>`
const TEXT = main('Reading some words')
const MARKED = '⟦Readi⟧ng ⟦som⟧e ⟦wor⟧ds'
const mainText = () => document.querySelector('main').textContent

/** What other scripts do to the one text node of a paragraph, and the text that must result. */
const INTRUDERS = {
  'a translator that rewrites it': [(text) => (text.data = 'Des mots'), 'Des mots'],
  'a translator that replaces it': [
    (text) =>
      text.replaceWith(Object.assign(document.createElement('font'), { textContent: 'Des mots' })),
    'Des mots',
  ],
  'a highlighter that splits it': [
    (text) => {
      const word = text.splitText(8)
      word.splitText(4)
      const mark = document.createElement('mark')
      word.before(mark)
      mark.append(word)
    },
    'Reading some words',
  ],
  'a script that wraps it': [
    (text) => text.parentNode.insertBefore(document.createElement('span'), text).append(text),
    'Reading some words',
  ],
  'a script that normalises': [(text) => text.parentNode.normalize(), 'Reading some words'],
  'a script that clears away empty elements': [
    () => document.querySelectorAll('main :empty').forEach((element) => element.remove()),
    'Reading some words',
  ],
  'a script that rewrites the HTML': [
    ({ parentNode }) => (parentNode.innerHTML += '!'),
    'Reading some words!',
  ],
  'a script that sets the text': [({ parentNode }) => (parentNode.textContent = 'New'), 'New'],
  'a script that moves the children': [
    ({ parentNode }) => {
      const wrapper = document.createElement('span')
      wrapper.append(...parentNode.childNodes)
      parentNode.append(wrapper)
    },
    'Reading some words',
  ],
}

inEachEngine({
  async 'text is whole before a script at the end of the load sees it, and when added later'(page) {
    const probe = `<script>addEventListener('DOMContentLoaded', () => (window.early = (${isWhole})()))</script>`
    await page.goto(siteWith(TEXT + probe))
    assert.is(await page.evaluate(() => window.early), true)
    await page.evaluate(
      (html) => document.querySelector('main').insertAdjacentHTML('beforeend', html),
      md.renderInline('Later *words*'),
    )
    assert.equal(await page.evaluate(textNodes), ['Reading some words', 'Later ', 'words'])
    await page.evaluate(toggle)
    assert.is(await page.evaluate(shownMarks), `${MARKED}⟦Lat⟧er ⟦wor⟧ds`)
  },

  async 'no character is lost, doubled or moved by other scripts'(page) {
    const url = siteWith(`${TEXT}<button data-bionic-toggle></button>`)
    for (const [name, [intrude, expected]] of Object.entries(INTRUDERS)) {
      // The reader may switch before or after the observers have heard of it.
      for (const atOnce of ['', `(${toggle})()`]) {
        await page.goto(url)
        await page.evaluate(
          (code) => void (0, eval)(code),
          `(${intrude})(document.querySelector('p').firstChild); ${atOnce}`,
        )
        for (let round = 0; round < 3; round++) {
          assert.is(await page.evaluate(mainText), expected, `${name}, ${round}`)
          await page.evaluate(toggle)
        }
        await page.evaluate(() => localStorage.clear())
      }
    }
  },

  async 'editable text, and a mark that holds an element, stay as built'(page) {
    const editable = `<div contenteditable>${md.renderInline('Edit')}</div>`
    await page.goto(
      siteWith(
        `<main><p><b class="bionic">a<i>b</i></b>c ${md.renderInline('words')}</p>${editable}</main>`,
      ),
    )
    assert.is(await page.evaluate(shownMarks), '⟦ab⟧c words⟦Edi⟧t')
    await page.evaluate(() => (document.querySelector('p').contentEditable = true))
    assert.is(await page.evaluate(shownMarks), '⟦ab⟧c ⟦wor⟧ds⟦Edi⟧t')
  },

  async 'a page with no marks is left alone, and blocked storage changes nothing'(page) {
    await page.goto(siteWith('<main>Plain</main>'))
    assert.is(await page.evaluate(() => document.body.innerHTML), '<main>Plain</main>')

    const block = `<script>Storage.prototype.getItem = Storage.prototype.setItem = () => { throw new Error() }</script>`
    await page.goto(siteWith(block + TEXT))
    await page.evaluate(toggle)
    assert.is(await page.evaluate(shownMarks), MARKED)
    await page.evaluate(toggle)
    assert.equal(await page.evaluate(textNodes), ['Reading some words'])
  },

  async 'any mode that is on keeps the marks'(page) {
    await page.goto(siteWith(TEXT))
    const setFocus = async (state) => {
      window.focusMode ??= (await import(`${location.origin}/client.js`)).createReadingMode({
        name: 'focus',
      })
      window.focusMode.set(state)
    }
    await page.evaluate(setFocus, 'on')
    assert.is(await page.evaluate(shownMarks), MARKED)
    await page.evaluate(setFocus, 'off')
    assert.is(await page.evaluate(isWhole), true)
  },

  async 'wholeWords is off for the bare switch, and can be set either way'(page) {
    for (const [url, expected] of [
      [pageWith(TEXT), false],
      [pageWith(TEXT, { wholeWords: true }), true],
      [siteWith(TEXT, { readingMode: { wholeWords: false } }), false],
    ]) {
      await page.goto(url)
      assert.is(await page.evaluate(isWhole), expected)
    }
  },

  async 'the selection survives a switch, with its direction'(page) {
    await page.goto(siteWith(main('Reading some words\n\nAnother paragraph')))
    await page.evaluate(() => {
      const [one, other] = document.querySelectorAll('p')
      getSelection().setBaseAndExtent(other.firstChild, 3, one.firstChild, 9)
    })
    for (let round = 0; round < 2; round++) {
      await page.evaluate(toggle)
      const selected = await page.evaluate(() => {
        const selection = getSelection()
        const range = selection.getRangeAt(0)
        return [range.toString(), selection.focusNode === range.startContainer]
      })
      assert.equal(selected, ['ome words\nAno', true])
    }
  },

  async 'the reader keeps their place'(page) {
    await page.goto(siteWith(`<style>:root { --bionic-size: 22px }</style>${main(read(POST))}`))
    await page.evaluate(topOfParagraph, true)
    for (let round = 0; round < 2; round++) {
      await page.evaluate(toggle)
      await page.evaluate(nextFrame)
      const top = await page.evaluate(topOfParagraph, false)
      assert.ok(Math.abs(top - 2) <= 3, `${top}`)
    }
  },
})
