// Long series of what readers and other scripts do to a page, beside pages without our script.
import fc from 'fast-check'
import * as assert from 'uvu/assert'
import { inEachEngine } from '../support/engines.js'
import { parser, plainParser } from '../support/markdown.js'
import { RUNS } from '../support/random.js'
import { scripts, shownMarks, siteWith, textNodes } from '../support/reading-mode.js'

const VERSIONS = [
  'Take **one** 25 mg tablet.\n\nReading is *un*believably calm, so [go on](#) reading.\n\n- to\n- a tablet',
  'Take **two** 50 mg tablets.\n\nReading is calm.\n\n- to\n- 1 more `tablet` is up\n\nA tail',
  'Reading, then take one tablet of <b>it</b> as 𝒜n e\u0301le\u0301phant would.',
]
const ADDITIONS = [' and *more* reading', ' 7', ' to']

const index = fc.nat(9)
const range = (min, max) => fc.integer({ min, max })
const library = fc.constantFrom('idiomorph', 'morphdom')
const step = (name, ...values) => fc.tuple(fc.constant(name), fc.boolean(), ...values)
const series = fc.array(
  fc.oneof(
    { arbitrary: step('toggle'), weight: 3 },
    step('set', range(1, 3), range(1, 3), fc.constantFrom(100, 150)),
    step('morph', library, index),
    step('snapshot'),
    step('morphBack', library, fc.boolean()),
    step('goBack', fc.boolean()),
    step('highlight', fc.constantFrom('tablet', 'ea', 'ing', 'e one 2', 'to', 'Take')),
    step('unhighlight'),
    step('normalize'),
    step('clone', index),
    step('rewrite', index),
    step('addBlock', index),
    step('addInline', index, index, fc.boolean()),
    step('remove', index),
    step('replace', index, index, fc.constantFrom('42', '<i>one tablet</i>', '')),
  ),
  { minLength: 1, maxLength: 30, size: 'max' },
)

/* global Idiomorph, morphdom, Mark -- The page loads them. */
async function play(steps, { versions, additions }, shownMarks, textNodes) {
  const main = document.querySelector('main')
  const pick = (list, at) => list[at % list.length]
  const block = (at) => pick(main.querySelectorAll('p, li'), at) ?? main
  const holding = (innerHTML) => Object.assign(document.createElement('main'), { innerHTML })
  const copyOf = (asHtml) => (asHtml ? holding(snapshot.innerHTML) : snapshot.cloneNode(true))
  const morph = (name, to) =>
    name === 'morphdom'
      ? morphdom(main, to)
      : Idiomorph.morph(main, [...to.childNodes], { morphStyle: 'innerHTML' })
  const { mode } = window
  const settings = (strength, interval, size) => mode?.setSettings({ strength, interval, size })

  /** Replaces one word of a block's own text, as a typesetter or a template would. */
  function replace(at, which, html) {
    const parent = block(at)
    const walker = document.createTreeWalker(parent, NodeFilter.SHOW_TEXT)
    const points = []
    while (walker.nextNode()) {
      for (let offset = 0; offset < walker.currentNode.length; offset++)
        points.push([walker.currentNode, offset])
    }
    const word = pick([...parent.textContent.matchAll(/Take|25|mg|calm|would|tail/g)], which)
    if (!word) return
    const [first, [last, offset]] = [0, word[0].length - 1].map((by) => points[word.index + by])
    const range = new Range()
    range.setStart(...first)
    range.setEnd(last, offset + 1)
    range.deleteContents()
    const holder = last.parentElement.closest('.bionic')
    if (holder) range.setStartAfter(holder)
    range.insertNode(range.createContextualFragment(html))
  }

  main.innerHTML = versions[0]
  let snapshot = main.cloneNode(true)
  const actions = {
    toggle: () => mode?.toggle(),
    set: settings,
    morph: (name, at) => morph(name, holding(pick(versions, at))),
    snapshot: () => (snapshot = main.cloneNode(true)),
    morphBack: (name, asHtml) => morph(name, copyOf(asHtml)),
    goBack: (asHtml) => main.replaceChildren(...copyOf(asHtml).childNodes),
    highlight: (text) =>
      new Mark(main).mark(text, { acrossElements: true, separateWordSearch: false }),
    unhighlight: () => new Mark(main).unmark(),
    normalize: () => main.normalize(),
    clone: (at) => block(at).replaceChildren(...block(at).cloneNode(true).childNodes),
    rewrite: (at) => (block(at).innerHTML += ''),
    addBlock: (at) => main.insertAdjacentHTML('beforeend', pick(versions, at)),
    addInline: (at, which, isRewrite) =>
      isRewrite
        ? (block(at).innerHTML += pick(additions, which))
        : block(at).insertAdjacentHTML('beforeend', pick(additions, which)),
    replace,
    remove: (at) => block(at) === main || block(at).remove(),
  }

  const texts = []
  for (const [name, waits, ...values] of [...steps, ['unhighlight', true]]) {
    actions[name](...values)
    // The next step may come before or after the observers have heard of this one.
    if (waits) await null
    texts.push(main.textContent)
  }
  mode?.set('off')
  const words = textNodes().flatMap((text) => text.match(/\S+/g) ?? [])
  const filled = main.querySelectorAll('.bionic:not(:empty)').length
  settings()
  mode?.set('on')
  const marks = shownMarks()
  mode?.set('off')
  return { texts, words, filled, marks }
}

async function playAll(page, all, md, hasScript) {
  const html = {
    versions: VERSIONS.map((text) => md.render(text)),
    additions: ADDITIONS.map((text) => md.renderInline(text)),
  }
  const body = `${scripts('idiomorph', 'morphdom', 'mark')}<main></main><script>
    window.play = (steps) => (${play})(steps, ${JSON.stringify(html)}, ${shownMarks}, ${textNodes})
  </script>`
  await page.goto(siteWith(`<meta charset="utf-8">${body}`, { readingMode: hasScript }))
  if (hasScript) {
    await page.evaluate(async () => {
      window.mode = (await import(`${location.origin}/client.js`)).createReadingMode()
    })
  }
  const results = []
  for (let start = 0; start < all.length; start += 50) {
    const playEach = async (json) => {
      const played = []
      for (const steps of JSON.parse(json)) played.push(await window.play(steps))
      return JSON.stringify(played)
    }
    const batch = JSON.stringify(all.slice(start, start + 50))
    results.push(...JSON.parse(await page.evaluate(playEach, batch)))
  }
  return results
}

inEachEngine({
  async 'no series of changes costs a word or a mark'(page) {
    const all = fc.sample(series, { ...RUNS, numRuns: RUNS.numRuns / 5 })
    const plain = await playAll(page, all, plainParser(), false)
    const built = await playAll(page, all, parser({ tag: 'b' }), false)
    const ours = await playAll(page, all, parser({ tag: 'b' }), true)
    // The shortest series first, since it is the easiest to follow.
    for (const at of [...all.keys()].sort((one, other) => all[one].length - all[other].length)) {
      const expected = { ...plain[at], marks: built[at].marks }
      assert.equal(ours[at], expected, JSON.stringify(all[at]))
    }
  },
})
