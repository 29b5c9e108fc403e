import { headHtml } from 'markdown-it-bionic/site'
import { serve } from './browser.js'
import { RECORD_COMPLAINTS } from './engines.js'
import { ROOT, read, temporaryFolder, writeFiles } from './files.js'

const folder = temporaryFolder(
  Object.fromEntries(
    ['client.js', 'switch.js', 'style.css'].map((name) => [name, read(ROOT, 'dist', name)]),
  ),
)
const LIBRARIES = {
  idiomorph: 'idiomorph/dist/idiomorph.js',
  morphdom: 'morphdom/dist/morphdom-umd.js',
  mark: 'mark.js/dist/mark.js',
  turbo: '@hotwired/turbo/dist/turbo.es2017-umd.js',
  mathjax: 'mathjax-full/es5/tex-svg.js',
  katex: 'katex/dist/katex.min.js',
  'auto-render': 'katex/dist/contrib/auto-render.min.js',
  htmx: 'htmx.org/dist/htmx.js',
}
for (const [name, path] of Object.entries(LIBRARIES)) {
  writeFiles(folder, { [`${name}.js`]: read(ROOT, 'node_modules', path) })
}
const address = await serve(folder)
let pages = 0

/** The address of a new page with `body`, the stylesheet, and the switch unless `options` is null. */
export function pageWith(body, options = {}) {
  const script = `<script src="switch.js" data-options='${JSON.stringify(options)}'></script>`
  const head = `<!doctype html><link rel="stylesheet" href="style.css">${options ? script : ''}`
  return addressOf(`${head}<body>${body}`)
}

export function addressOf(html, name = `${++pages}.html`) {
  writeFiles(folder, { [name]: html })
  return `${address}/${name}`
}

/** The address of a new page with `body` and the head tags. */
export function siteWith(body, options = {}, rootAttributes = 'lang="en"') {
  const head = `<title>Page</title><script>${RECORD_COMPLAINTS}</script>${headHtml(options)}`
  return addressOf(`<!doctype html><html ${rootAttributes}>${head}<body>${body}`)
}

/** The tags that load some of `LIBRARIES`. */
export const scripts = (...names) =>
  names.map((name) => `<script src="${name}.js"></script>`).join('')

// Each of these runs in the page.

export const toggle = () => document.querySelector('[data-bionic-toggle]').click()

/** Opens the panel if need be, and moves its sliders as a reader would. */
export function slide(values) {
  if (!document.querySelector(':popover-open'))
    document.querySelector('[data-bionic-settings]').click()
  for (const [name, value] of Object.entries(values)) {
    const input = document.querySelector(`input[name=${name}]`)
    input.value = value
    input.dispatchEvent(new Event('input', { bubbles: true }))
  }
}

export const nextFrame = () =>
  new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(true))))

export const isWhole = () =>
  !!document.querySelector('.bionic') && !document.querySelector('.bionic:not(:empty)')

/** The top of a paragraph far down the example post, after scrolling it to 2 px if asked. */
export function topOfParagraph(shouldScroll) {
  const paragraph = [...document.querySelectorAll('p')].find((p) =>
    p.textContent.includes('Finding the constants'),
  )
  if (shouldScroll) scrollBy(0, paragraph.getBoundingClientRect().top - 2)
  return paragraph.getBoundingClientRect().top
}

/** The text nodes that hold anything. */
export function textNodes(selector = 'main') {
  const walker = document.createTreeWalker(document.querySelector(selector), NodeFilter.SHOW_TEXT)
  const texts = []
  while (walker.nextNode()) texts.push(walker.currentNode.data)
  return texts.filter(Boolean)
}

/** The text of an element, with brackets around each mark that holds any. */
export function shownMarks(selector = 'main') {
  const copy = document.querySelector(selector).cloneNode(true)
  for (const mark of copy.querySelectorAll('.bionic:not(:empty)')) {
    mark.replaceWith('⟦', ...mark.childNodes, '⟧')
  }
  return copy.textContent.trim()
}
