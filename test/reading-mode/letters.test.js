// The small edits of a site's own scripts, which may meet the nodes that we have emptied.
import fc from 'fast-check'
import * as assert from 'uvu/assert'
import { inEachEngine } from '../support/engines.js'
import { parser, plainParser } from '../support/markdown.js'
import { RUNS } from '../support/random.js'
import { shownMarks, siteWith, slide, toggle } from '../support/reading-mode.js'

const md = parser({ tag: 'b' })
const pageOf = (markdown, before = '') =>
  siteWith(`<meta charset="utf-8">${before}<main>${md.render(markdown).trim()}</main>`)
const mainText = () => document.querySelector('main').textContent

const SENTENCE = 'We trusted the forecast completely.'
/** The text, what a script does to its paragraph while off, and the text that must result. */
const EDITS = [
  [SENTENCE, (p) => p.lastChild.data.trim() || p.lastChild.remove(), SENTENCE],
  [
    'We trusted it completely.<a href="#">1</a>',
    (p) => p.lastChild.previousSibling.data.trim() || p.lastChild.previousSibling.remove(),
    'We trusted it completely.1',
  ],
  [SENTENCE, (p) => p.lastChild.appendData(' ∎'), `${SENTENCE} ∎`],
  // These start as the last node's old text did.
  [SENTENCE, (p) => p.lastChild.appendData('l'), `${SENTENCE}l`],
  ['Built in 1999', (p) => (p.lastChild.data += ' ∎'), 'Built in 1999 ∎'],
  ['Built in 1999', (p) => p.lastChild.remove() ?? p.lastChild.appendData(' ∎'), 'Built in 1999 ∎'],
  [SENTENCE, (p) => p.childNodes[1].remove(), SENTENCE],
  [SENTENCE, (p) => [1, 1, 1].forEach((at) => p.childNodes[at].remove()), SENTENCE],
  [SENTENCE, (p) => p.childNodes[1].appendData('!'), `${SENTENCE}!`],
  // These write '' to emptied nodes, which changes nothing that can be seen.
  [SENTENCE, (p) => p.childNodes.forEach((node) => (node.nodeValue += '')), SENTENCE],
  [SENTENCE, (p) => [-1, -2].forEach((at) => ([...p.childNodes].at(at).data = '')), SENTENCE],
  // Sweeps that touch no guard.
  [SENTENCE, (p) => p.querySelectorAll('b').forEach((b) => b.remove()), SENTENCE],
  [SENTENCE, (p) => p.querySelectorAll('b').forEach((b) => b.normalize()), SENTENCE],
  [SENTENCE, (p) => p.querySelectorAll('b').forEach((b) => b.replaceWith(b.textContent)), SENTENCE],
  [
    SENTENCE,
    (p) => p.querySelectorAll('b').forEach((b) => b.remove()) ?? p.append('!'),
    `${SENTENCE}!`,
  ],
  ['to', (p) => p.querySelector('b').remove(), 'to'],
  [SENTENCE, (p) => p.firstChild.after('†'), `${SENTENCE}†`],
]

/** What a script does to each element that holds no other. None changes the text. */
const REWRITES = [
  (leaf) => (leaf.textContent = leaf.textContent.replace('--', '—')),
  (leaf) => (leaf.innerHTML += ''),
  (leaf) => leaf.replaceWith(leaf.cloneNode(true)),
  (leaf) => leaf.replaceWith(leaf.textContent),
  (leaf) => leaf.replaceWith(new Range().createContextualFragment(`<i>${leaf.innerHTML}</i>`)),
]

/** Runs in the page. The reader may switch before or after the observers have heard of an edit. */
const runCode = (code) => void (0, eval)(code)

const TEXTS = [
  SENTENCE,
  'Considerable tides came.<a href="#">1</a> So *un*believably **high**, as in 1999',
  '“To be” is a *to* do',
  'It costs $5 a\\\nday',
]
const index = fc.nat(99)
const edge = fc.constantFrom('first', 'last')
const step = (name, ...values) => fc.tuple(fc.constant(name), fc.boolean(), index, ...values)
// Left out, since they are limits: picking an emptied node in the middle of a run, and holding one
// of ours across a switch. Also left out: deleting or replacing letters, since the two pages' nodes
// hold other ones.
const series = fc.array(
  fc.oneof(
    { arbitrary: step('toggle'), weight: 3 },
    step('set', fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 2 })),
    step('removeBlank', fc.oneof(edge, fc.constant('all'))),
    step('removeBlankBeforeLink'),
    step('append', edge, fc.constantFrom(' ∎', 'l', 'y.', '”')),
    step('split', edge, index),
    step('insertMarker', edge, index),
    step('removeMarkers'),
    step('normalize'),
  ),
  { minLength: 1, maxLength: 20, size: 'max' },
)

/** Runs in the page. Gives the text after each step, and each change that was not a step's own. */
async function play(steps, html) {
  const main = document.querySelector('main')
  const { mode } = window
  const isBlank = (node) => node?.nodeType === Node.TEXT_NODE && !node.data.trim()
  const pick = (list, at) =>
    list.at({ first: 0, last: -1 }[at] ?? (list.length && at % list.length))
  function textNodes(block) {
    const walker = document.createTreeWalker(block, NodeFilter.SHOW_TEXT)
    const nodes = []
    while (walker.nextNode()) nodes.push(walker.currentNode)
    return nodes
  }
  function split(block, edge, at) {
    const node = pick(textNodes(block), edge)
    return node.splitText(at % (node.length + 1))
  }

  const readerSteps = {
    toggle: () => mode?.toggle(),
    set: (_, strength, interval) => mode?.setSettings({ strength, interval }),
  }
  const edits = {
    removeBlank(block, which) {
      const blanks = textNodes(block).filter(isBlank)
      for (const node of which === 'all' ? blanks : [pick(blanks, which)]) node?.remove()
    },
    removeBlankBeforeLink(block) {
      const node = block.querySelector('a')?.previousSibling
      if (isBlank(node)) node.remove()
    },
    append: (block, edge, text) => pick(textNodes(block), edge).appendData(text),
    split,
    insertMarker: (...place) => split(...place).before(document.createElement('ins')),
    removeMarkers: (block) => block.querySelectorAll('ins').forEach((marker) => marker.remove()),
    normalize: (block) => block.normalize(),
  }

  mode?.set('off')
  mode?.setSettings({ strength: undefined, interval: undefined })
  main.innerHTML = html
  await null
  const letters = []
  const ourChanges = []
  let expected = main.textContent
  const last = ['toggle', true, 0]
  for (const [name, waits, at, ...values] of [...steps, last, last]) {
    const block = pick([...main.children], at)
    readerSteps[name]?.(block, ...values)
    edits[name]?.(block, ...values)
    if (name in edits) expected = main.textContent
    // The next step may come before or after the observers have heard of this one.
    if (waits) await null
    if (main.textContent !== expected) ourChanges.push([expected, main.textContent])
    // Sorted and without spaces: the first node of a marked page ends sooner, and a space between
    // two marks is a blank node.
    letters.push([...main.textContent.replace(/\s/g, '')].sort().join(''))
  }
  return { letters, ourChanges }
}

async function playAll(page, all, md, hasScript) {
  const html = JSON.stringify(md.render(TEXTS.join('\n\n')))
  const script = `<script>window.play = (steps) => (${play})(steps, ${html})</script>`
  await page.goto(
    siteWith(`<meta charset="utf-8"><main></main>${script}`, { readingMode: hasScript }),
  )
  const playEach = async (json, hasScript) => {
    if (hasScript) window.mode ??= (await import(`${origin}/client.js`)).createReadingMode()
    const played = []
    for (const steps of JSON.parse(json)) played.push(await window.play(steps))
    return JSON.stringify(played)
  }
  const results = []
  for (let start = 0; start < all.length; start += 50) {
    const batch = JSON.stringify(all.slice(start, start + 50))
    results.push(...JSON.parse(await page.evaluate(playEach, batch, hasScript)))
  }
  return results
}

inEachEngine({
  async 'an edit of an emptied node costs no letter'(page) {
    for (const [text, edit, expected] of EDITS) {
      for (const atOnce of ['', `(${toggle})()`]) {
        await page.goto(pageOf(text, '<button data-bionic-toggle></button>'))
        await page.evaluate(runCode, `(${edit})(document.querySelector('p')); ${atOnce}`)
        for (let round = 0; round < 3; round++) {
          assert.is(await page.evaluate(mainText), expected, `${edit}`)
          await page.evaluate(toggle)
        }
        await page.evaluate(() => localStorage.clear())
      }
    }
  },

  async 'nor does a script that writes back what each mark shows'(page) {
    const buttons = '<button data-bionic-toggle></button><button data-bionic-settings></button>'
    const leaves = `document.querySelectorAll('main :not(:has(*))')`
    for (const rewrite of REWRITES) {
      for (const settings of [undefined, { strength: 1 }, { interval: 2 }]) {
        await page.goto(pageOf('We trusted the *forecast* completely.', buttons))
        if (settings) await page.evaluate(slide, settings)
        await page.evaluate(runCode, `${leaves}.forEach(${rewrite})`)
        await page.evaluate(toggle)
        assert.is(await page.evaluate(mainText), SENTENCE, `${rewrite} ${JSON.stringify(settings)}`)
        await page.evaluate(() => localStorage.clear())
      }
    }
  },

  async 'what a script puts into an emptied mark stays'(page) {
    await page.goto(pageOf('Reading words'))
    await page.evaluate(() => document.querySelector('b').append(document.createElement('img')))
    await page.evaluate(toggle)
    assert.is(await page.evaluate(shownMarks), '⟦Readi⟧ng ⟦wor⟧ds')
    assert.is(await page.evaluate(() => document.querySelectorAll('main img').length), 1)
  },

  async 'a split of a shortened mark costs no letter'(page) {
    await page.goto(pageOf('Considerable'))
    await page.evaluate(toggle)
    await page.evaluate(slide, { strength: 1 })
    await page.evaluate(() => void document.querySelector('b').firstChild.splitText(1))
    await page.evaluate(toggle)
    assert.is(await page.evaluate(shownMarks), 'Considerable')
  },

  async 'nor does an element around what it shows'(page) {
    await page.goto(pageOf('Considerable'))
    await page.evaluate(toggle)
    await page.evaluate(slide, { strength: 1 })
    await page.evaluate(() => {
      const mark = document.querySelector('b')
      mark.innerHTML = `<i>${mark.innerHTML}</i>`
    })
    assert.is(await page.evaluate(mainText), 'Considerable')
  },

  async 'a framework that rewrites the node that it made replaces its old text'(page) {
    await page.goto(siteWith('<main></main>'))
    await page.evaluate((html) => {
      document.querySelector('main').innerHTML = html
      window.held = document.querySelector('p').lastChild
    }, md.render('Waves counted: 0'))
    for (const count of [1, 2]) {
      await page.evaluate((count) => void (window.held.data = `ed: ${count}`), count)
      assert.is(await page.evaluate(shownMarks), `Waves counted: ${count}`)
    }
  },

  async 'capitals stand only at the start of words'(page) {
    const shown = () => document.querySelector('p').innerText
    const changes = [[toggle], [slide, { strength: 1 }], [slide, { interval: 2 }], [toggle]]
    for (const selector of ['p', 'a']) {
      const style = `<style>${selector} { text-transform: capitalize }</style>`
      await page.goto(pageOf('[reading un*believ*able *extraordi*nary words](#)', style))
      const states = [await page.evaluate(shown)]
      for (const change of changes) {
        await page.evaluate(...change)
        states.push(await page.evaluate(shown))
      }
      assert.equal(states, Array(5).fill('Reading Unbelievable Extraordinary Words'), selector)
      await page.evaluate(() => localStorage.clear())
    }
  },

  async 'so they do in text that comes or changes later'(page) {
    const shown = () => document.querySelector('p').innerText
    await page.goto(pageOf('Text', '<style>p { text-transform: capitalize }</style>'))
    for (const settings of [undefined, { strength: 1 }]) {
      if (settings) {
        await page.evaluate(toggle)
        await page.evaluate(slide, settings)
      }
      await page.evaluate((html) => {
        const main = document.querySelector('main')
        main.innerHTML = html
        window.held = main.querySelector('b').firstChild
        // The words are laid out before we hear of them.
        main.getBoundingClientRect()
      }, md.render('reading un*believ*able *extraordi*nary words'))
      assert.is(await page.evaluate(shown), 'Reading Unbelievable Extraordinary Words')
      await page.evaluate(() => void (window.held.data = 'leadi'))
      assert.is(await page.evaluate(shown), 'Leading Unbelievable Extraordinary Words')
    }
  },

  async 'no series of small edits loses or doubles a letter'(page) {
    const all = fc.sample(series, { ...RUNS, numRuns: RUNS.numRuns / 4 })
    const plain = await playAll(page, all, plainParser(), false)
    const ours = await playAll(page, all, md, true)
    // The shortest series first, since it is the easiest to follow.
    for (const at of [...all.keys()].sort((one, other) => all[one].length - all[other].length)) {
      assert.equal(ours[at], plain[at], JSON.stringify(all[at]))
    }
  },
})
