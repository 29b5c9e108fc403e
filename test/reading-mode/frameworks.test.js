// Frameworks that render marked text as elements, and hold on to their nodes.
import { buildSync } from 'esbuild'
import fc from 'fast-check'
import * as assert from 'uvu/assert'
import { inEachEngine } from '../support/engines.js'
import { ROOT } from '../support/files.js'
import { parser } from '../support/markdown.js'
import { RUNS } from '../support/random.js'
import { addressOf, siteWith, slide, toggle } from '../support/reading-mode.js'

/** Each has `h`, and `mount`, which gives a function that renders at once. */
const FRAMEWORKS = `
  import { createElement } from 'react'
  import { flushSync } from 'react-dom'
  import { createRoot } from 'react-dom/client'
  import * as preact from 'preact'
  import * as vue from 'vue'

  const mountVue = (element) => (tree) => vue.render(tree, element)
  window.frameworks = {
    React: {
      h: (tag, { class: className, ...props }, children) =>
        createElement(tag, { className, ...props }, ...children),
      mount(element) {
        const root = createRoot(element)
        return (tree) => flushSync(() => root.render(tree))
      },
    },
    Preact: { h: preact.h, mount: (element) => (tree) => preact.render(tree, element) },
    Vue: { h: vue.h, mount: mountVue },
    // So do its templates: an element's only text is no node of its own to Vue.
    'Vue, with strings': {
      h: (tag, props, children) =>
        vue.h(tag, props, children.length === 1 && children[0].trim ? children[0] : children),
      mount: mountVue,
    },
  }`
const [bundle] = buildSync({
  stdin: { contents: FRAMEWORKS, resolveDir: ROOT },
  define: { 'process.env.NODE_ENV': '"production"' },
  bundle: true,
  write: false,
}).outputFiles
const PAGE = `<meta charset="utf-8"><main></main><script src="${addressOf(bundle.text, 'frameworks.js')}"></script>`
const NAMES = ['React', 'Preact', 'Vue', 'Vue, with strings']

const PIECES = [
  ...'a to the sea tide waves reading Considerable 5 16 (twice) gauge, end.'.split(' '),
  ...['*so high*', '*to*', '**bold**', '**`x` y**', '`code`', '[a link](#)', '*un*believable'],
  ...['$5 a\\\n', '\n\n', '\n\n- '],
]
const index = fc.nat(99)
const pieces = (maxLength) => fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength })
const step = (name, ...values) => fc.tuple(fc.constant(name), fc.boolean(), ...values)
const history = fc.record({
  // With the default tag, a framework turns marks into the author's bold and back.
  tag: fc.constantFrom('b', 'strong'),
  hasKeys: fc.boolean(),
  state: fc.constantFrom('off', 'on'),
  strength: fc.constantFrom(1, 3),
  first: pieces(10),
  steps: fc.array(
    fc.oneof(
      { arbitrary: step('edit', index, fc.nat(2), fc.option(pieces(2))), weight: 3 },
      step('stream', pieces(3), fc.integer({ min: 1, max: 6 })),
      step('replace', pieces(10)),
      step('toggle'),
      step('set', fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 2 })),
    ),
    { minLength: 1, maxLength: 12, size: 'max' },
  ),
})

/** Turns the changes to a text into the HTML of each of its versions. */
function rendered({ first, steps, tag, ...rest }) {
  const md = parser({ tag })
  let words = first
  const render = (text = words.join(' ')) => ['render', true, md.render(text)]
  const changes = {
    edit(at, count, inserted) {
      words = words.toSpliced(at % (words.length + 1), count, ...(inserted ?? []))
      return [render()]
    },
    replace(next) {
      words = next
      return [render()]
    },
    stream(more, size) {
      const start = words.join(' ').length
      words = [...words, ...more]
      const text = words.join(' ')
      const count = Math.ceil((text.length - start) / size)
      return Array.from({ length: count }, (_, at) =>
        render(text.slice(0, start + size * (at + 1))),
      )
    },
  }
  const actions = [render()]
  for (const [name, waits, ...values] of steps) {
    const next = changes[name]?.(...values) ?? [[name, waits, ...values]]
    actions.push(...next.map(([action, , ...rest]) => [action, waits, ...rest]))
  }
  return { ...rest, actions }
}

/** Runs in the page. Gives the first thing that is wrong, if any. */
async function play(name, { hasKeys, state, strength, actions }) {
  const { h, mount } = window.frameworks[name]
  const { mode } = window
  const target = document.createElement('div')
  const source = document.createElement('div')
  const show = mount(target)
  const marksIn = (element) =>
    [...element.querySelectorAll('.bionic')].map((mark) => mark.textContent).join()

  /** With keys, a mark follows its word, so frameworks also move and take out marks. */
  function treeOf(node, seen = []) {
    if (node.nodeType === Node.TEXT_NODE) return node.data
    const props = Object.fromEntries([...node.attributes].map(({ name, value }) => [name, value]))
    if (hasKeys && props.class) {
      seen.push(node.textContent)
      props.key = node.textContent + seen.filter((text) => text === node.textContent).length
    }
    const siblings = []
    return h(
      node.localName,
      props,
      [...node.childNodes].map((child) => treeOf(child, siblings)),
    )
  }

  mode.set(state)
  mode.setSettings({ strength, interval: 1 })
  document.querySelector('main').replaceChildren(target)
  const steps = {
    toggle: mode.toggle,
    set: (strength, interval) => mode.setSettings({ strength, interval }),
    render(html) {
      source.innerHTML = html
      show(treeOf(source))
    },
  }
  for (const [at, [action, waits, ...values]] of actions.entries()) {
    steps[action](...values)
    // The next step may come before or after the observers have heard of this one.
    if (!waits) continue
    await null
    if (target.textContent !== source.textContent) return [at, target.textContent]
  }
  mode.set('off')
  await null
  if (target.textContent !== source.textContent) return ['off', target.textContent]
  if (target.querySelector('.bionic:not(:empty)')) return ['not whole', target.innerHTML]
  mode.setSettings({ strength: 3, interval: 1 })
  mode.set('on')
  if (target.textContent !== source.textContent) return ['on', target.textContent]
  return marksIn(target) === marksIn(source) ? null : ['marks', target.innerHTML]
}

async function playAll(page, all) {
  await page.goto(siteWith(`${PAGE}<script>window.play = ${play}</script>`))
  const playEach = async (name, json) => {
    window.mode ??= (await import(`${origin}/client.js`)).createReadingMode()
    const results = []
    for (const one of JSON.parse(json)) results.push(await window.play(name, one))
    return results
  }
  // The shortest first, since it is the easiest to follow.
  all.sort((one, other) => one.actions.length - other.actions.length)
  for (let start = 0; start < all.length; start += 50) {
    const batch = all.slice(start, start + 50)
    for (const name of NAMES) {
      const results = await page.evaluate(playEach, name, JSON.stringify(batch))
      const at = results.findIndex(Boolean)
      assert.is(at, -1, JSON.stringify([name, results[at], batch[at]]))
    }
  }
}

const md = parser({ tag: 'b' })
const mainText = () => document.querySelector('main').textContent

/** Runs in the page: puts `html` there, and holds its nodes before any observer hears of them. */
function hold(html) {
  const main = document.querySelector('main')
  main.innerHTML = html
  window.held = [...main.firstChild.childNodes]
  const walker = document.createTreeWalker(main, NodeFilter.SHOW_TEXT)
  window.texts = []
  while (walker.nextNode()) window.texts.push(walker.currentNode)
}

/* global held, texts -- `hold` sets them. */
/** A text, what its holder does, and the text that must result. */
const HELD = [
  ['0 waves came in', () => (texts[0].data = '1 '), '1 waves came in'],
  ['Waves today: 5', () => (texts.at(-1).data = 'ay: '), 'Waves today: '],
  ['5 waves', () => (texts[0].data = ''), 'waves'],
  ['Reading words', () => (texts[0].data = ''), 'ng words'],
  ['Reading words', () => (held[0].textContent = 'Lo'), 'Long words'],
  // The new text is what the shortened mark showed.
  ['Reading', () => ([held[0].textContent, held[1].data] = ['Re', 'd']), 'Red'],
  ['Reading words', () => held[0].after('!'), 'Readi!ng words'],
  ['Go to', () => held.slice(1).forEach((node) => node.remove()), 'Go'],
  ['to be', () => held.forEach((node) => node.remove()), ''],
  ['to *x* be', () => held[0].remove(), ' x be'],
  ['to', () => held[0].parentNode.append(new Image()) ?? held[0].remove(), ''],
  // Svelte takes out or moves all that stands from a block's first node to its last.
  ['Reading some *words* go', () => window.between(1).forEach((node) => node.remove()), 'Readi'],
  ['Reading some *words* go', () => window.between(0).forEach((node) => node.remove()), ''],
  ['Go *on* up', () => held[0].after(...window.between(2)), 'Goon up '],
]

inEachEngine({
  async 'after any history of texts, switches and strengths the page shows its source'(page) {
    await playAll(page, fc.sample(history, { ...RUNS, numRuns: RUNS.numRuns / 10 }).map(rendered))
  },

  async 'so it does where an element is all that changes'(page) {
    const pairs = [
      ['Waves today: 5', 'Waves today: 6'],
      ['to', '*to*'],
      ['`x` to', '`x` *to*'],
      ['to be', '*to* *be*'],
      ['a reading', 'a **[link](#)**'],
      ['aa bb', 'aa'],
      ['aa bb', 'aa 1'],
    ]
    const histories = pairs.flatMap(([one, other]) =>
      ['off', 'on'].map((state) => {
        const renders = [one, other, one].map((text) => ['render', true, parser().render(text)])
        return { state, strength: 1, actions: [...renders, ['set', true, 1, 2], ...renders] }
      }),
    )
    await playAll(page, histories)
  },

  async "a script's own nodes are its to change, off and with shorter marks"(page) {
    await page.goto(
      siteWith(
        '<main></main><button data-bionic-toggle></button><button data-bionic-settings></button>',
      ),
    )
    await page.evaluate(() => {
      window.between = (first) => {
        const nodes = [held[first]]
        while (nodes.at(-1) !== held.at(-1)) nodes.push(nodes.at(-1).nextSibling)
        return nodes
      }
    })
    for (const settings of [undefined, { strength: 1 }, { interval: 2 }]) {
      if (settings) await page.evaluate(slide, settings)
      for (const [text, change, expected] of HELD) {
        await page.evaluate(hold, md.render(text).trim())
        await page.evaluate((code) => void (0, eval)(code)(), `${change}`)
        assert.is(await page.evaluate(mainText), expected, `${change} ${JSON.stringify(settings)}`)
      }
    }
  },

  async 'so they are while the page loads'(page) {
    const script = `<script>
      const count = document.querySelector('p').lastChild
      const press = () => new KeyboardEvent('keydown', { key: 'b', ctrlKey: true, bubbles: true })
      // Two switches make the words whole now, without a wait for the next frame.
      for (let round = 0; round < 2; round++) document.body.dispatchEvent(press())
      window.wasEmptied = !count.data
      count.data = 'ay: 6'
    </script>`
    const text = `<main>${md.render('Waves today: 5').trim()}</main>${md.render('More')}`
    await page.goto(siteWith(text + script, { readingMode: { shortcut: 'ctrl+b' } }))
    assert.is(await page.evaluate(() => window.wasEmptied), true)
    assert.is(await page.evaluate(mainText), 'Waves today: 6')
  },

  async 'a translator that comes back to text that has changed since leaves it alone'(page) {
    await page.goto(siteWith(`<main>${md.render('Reading in Paris').trim()}</main>`))
    await page.evaluate(() => {
      window.translated = document.querySelector('p').firstChild
      window.translated.data = 'Lire in Paris'
    })
    await page.evaluate(toggle)
    await page.evaluate(() => document.querySelector('b:not(:empty)').append('to'))
    await page.evaluate(() => void (window.translated.data = 'Reading in Paris'))
    assert.is(await page.evaluate(mainText), 'Lire into Paris')
  },

  async 'a translator can put the old text back, whenever the reader switches'(page) {
    function translate(old, takesBlanks) {
      const walker = document.createTreeWalker(document.querySelector('p'), NodeFilter.SHOW_TEXT)
      window.originals = new Map()
      while (walker.nextNode()) {
        const node = walker.currentNode
        if (takesBlanks || node.data.trim()) window.originals.set(node, node.data)
      }
      for (const [node, text] of window.originals) node.data = text.replace(RegExp(old, 'g'), 'x')
    }
    const restore = () => window.originals.forEach((text, node) => (node.data = text))

    await page.goto(siteWith(`<main>${md.render('Text')}</main>`))
    // All the words, or just some: the marks of the others come back at a switch.
    for (const old of ['\\w', 'Rea|go']) {
      for (const takesBlanks of [false, true]) {
        // From off, to on and to off again; then from on.
        for (const switches of [2, 1, 2, 1]) {
          await page.evaluate(hold, md.render('Reading in Paris *I* go on').trim())
          await page.evaluate(translate, old, takesBlanks)
          for (let round = 0; round < switches; round++) await page.evaluate(toggle)
          await page.evaluate(restore)
          assert.is(await page.evaluate(mainText), 'Reading in Paris I go on', `${old} ${switches}`)
        }
      }
    }
  },
})
