// What a page with marks costs its reader, beside the same page built without the plugin.
import MarkdownIt from 'markdown-it'
import bionic from 'markdown-it-bionic'
import { headHtml } from 'markdown-it-bionic/site'
import { serve } from '../test/support/browser.js'
import { ENGINES } from '../test/support/engines.js'
import { temporaryFolder } from '../test/support/files.js'
import { spread } from './measure.js'
import { READER_PAGES } from './workloads.js'

const LOADS = 7
const STATES = ['plain', 'off', 'on']

/** In the page: `timed(work)` gives the milliseconds of `work`, its observers, style and layout. */
const TOOLS = `<script>
  const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)))
  async function timed(work) {
    await frame()
    const start = performance.now()
    work()
    await null
    document.body.offsetHeight
    return performance.now() - start
  }
  const loaded = new Promise((done) => addEventListener('load', done)).then(frame).then(() => performance.now())
</script>`

function pageOf(markdown, state) {
  const md = new MarkdownIt({ html: true })
  if (state !== 'plain') md.use(bionic, { tag: 'b' })
  const head = state === 'plain' ? '' : headHtml({ readingMode: { initial: state } })
  return `<!doctype html><html lang="en"><meta charset="utf-8">${TOOLS}
<style>body { font: 16px/1.6 sans-serif } pre { overflow: auto }</style>${head}
<body><header><span id="clock">0</span></header><main>${md.render(markdown)}</main>`
}

/* global loaded, timed -- They are the page's own, from TOOLS. */
async function measureInPage(state) {
  const load = await loaded
  const change = await timed(() => (document.getElementById('clock').textContent = '1'))
  if (state === 'plain') return { load, change }

  const toggle = await timed(() => document.querySelector('[data-bionic-toggle]').click())
  localStorage.clear()
  if (state === 'on') return { load, change, toggle }

  // The switch has just turned the mode on.
  document.querySelector('[data-bionic-settings]').click()
  const slide = (name, value) =>
    timed(() =>
      Object.assign(document.querySelector(`[name=${name}]`), { value }).dispatchEvent(
        new Event('input'),
      ),
    )
  const setting = await slide('strength', 1)
  await slide('size', 110)
  const drag = await slide('size', 111)
  localStorage.clear()
  return { load, change, toggle, setting, drag }
}

async function measurePage(page, markdown) {
  const files = STATES.map((state) => [`${state}.html`, pageOf(markdown, state)])
  const address = await serve(temporaryFolder({ ...Object.fromEntries(files), 'blank.html': '' }))
  const runs = { plain: [], off: [], on: [] }
  for (let round = 0; round <= LOADS; round++) {
    for (const state of STATES) {
      // Or each load would pay for clearing away the page before it.
      await page.goto(`${address}/blank.html`)
      await page.goto(`${address}/${state}.html`)
      const result = await page.evaluate(measureInPage, state)
      // The first round is the warm-up.
      if (round) runs[state].push(result)
    }
  }
  return STATES.map((state) => {
    const valuesOf = (key, from = state) => runs[from].map((run) => run[key])
    const medians = Object.keys(runs[state][0]).map((key) => [key, spread(valuesOf(key)).median])
    const plainLoad = spread(valuesOf('load', 'plain')).median
    return {
      state,
      ...Object.fromEntries(medians),
      plainLoad,
      worstLoad: Math.max(...valuesOf('load')),
    }
  })
}

export async function measureReader() {
  const rows = []
  for (const { name: engine, isInstalled, launch } of ENGINES) {
    console.error(isInstalled ? `Measuring ${engine}` : `${engine} is not installed`)
    if (!isInstalled) continue
    const page = await launch()
    try {
      for (const { name, pages } of READER_PAGES) {
        for (const row of await measurePage(page, pages[0]))
          rows.push({ engine, page: name, ...row })
      }
    } finally {
      await page.close()
    }
  }
  return rows
}
