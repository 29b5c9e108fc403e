// A Vue app from a server, with components that hydrate later than the rest, or never.
import { buildSync } from 'esbuild'
import * as assert from 'uvu/assert'
import * as vue from 'vue'
import { renderToString } from 'vue/server-renderer'
import { inEachEngine } from '../support/engines.js'
import { ROOT } from '../support/files.js'
import { addressOf, siteWith, toggle } from '../support/reading-mode.js'

/** Runs on the server and in the page. `loaded` gives a promise for each late component. */
function createApp({ createSSRApp, defineAsyncComponent, h, hydrateOnVisible, Suspense }, loaded) {
  const words = (id) => h('p', { id }, [h('b', { class: 'bionic' }, 'Readi'), 'ng'])
  const late = (name, render, hydrate) =>
    defineAsyncComponent({ loader: () => loaded(name).then(() => ({ render })), hydrate })
  const parts = [
    late('never', () => h('section', [h('nav', { id: 'dead' }), words('never')])),
    late('fragment', () => [words('fragment'), words('more')]),
    late(
      'visible',
      () => h('div', { style: 'margin-top:300vh' }, words('far')),
      hydrateOnVisible(),
    ),
  ]
  const Bare = late('bare', () => 'Some ')
  const Awaiting = { setup: () => loaded('setup').then(() => () => words('setup')) }
  const suspended = () => h('div', [words('beside'), h(Awaiting)])
  return createSSRApp({
    render: () =>
      h('main', [
        h('nav'),
        words('first'),
        h(Suspense, suspended),
        ...parts.map((part) => h(part)),
        h('p', { id: 'bare' }, [h(Bare), h('b', { class: 'bionic' }, 'wor'), 'ds']),
      ]),
  })
}

const client = `import * as vue from 'vue'
  window.load = {}
  const loaded = (name) =>
    name === 'visible' ? Promise.resolve() : new Promise((done) => (window.load[name] = done))
  ;(${createApp})(vue, loaded).mount('#app')`
const [bundle] = buildSync({
  stdin: { contents: client, resolveDir: ROOT },
  // In development, Vue warns of each mismatch.
  define: {
    'process.env.NODE_ENV': '"development"',
    __VUE_OPTIONS_API__: 'false',
    __VUE_PROD_DEVTOOLS__: 'false',
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'true',
  },
  bundle: true,
  write: false,
}).outputFiles
const BODY = `<div id="app">${await renderToString(createApp(vue, async () => {}))}</div>
  <script defer src="${addressOf(bundle.text, 'hydration.js')}"></script>`

const isSplitJust = (ids) =>
  [...document.querySelectorAll('p:has(.bionic:not(:empty))')].map(({ id }) => id).join(' ') === ids

inEachEngine({
  async 'a component that hydrates late, or never, holds up only its own text'(page) {
    await page.goto(siteWith(BODY, { readingMode: { container: 'nav' } }))
    await page.waitFor(isSplitJust, 'setup never fragment more far bare')
    await page.waitFor(() => document.querySelectorAll('nav [data-docked]').length === 2)
    // Neither a switch nor a component that comes takes up the others' text.
    for (let round = 0; round < 2; round++) await page.evaluate(toggle)
    await page.evaluate(() => void (window.spare = document.querySelector('#first').firstChild))
    await page.evaluate(() => window.load.fragment())
    await page.waitFor(isSplitJust, 'setup never far bare')
    await page.evaluate(() => window.load.setup())
    await page.waitFor(isSplitJust, 'never far bare')
    await page.evaluate(() => document.querySelector('#far').scrollIntoView())
    await page.waitFor(isSplitJust, 'never bare')
    assert.is(await page.evaluate(() => window.spare.isConnected), true)
  },

  async 'the buttons float until their container has hydrated'(page) {
    await page.goto(siteWith(BODY, { readingMode: { container: '#dead' } }))
    await page.waitFor(() => !!document.querySelector('body > .bionic-button'))
    await page.evaluate(() => window.load.never())
    await page.waitFor(() => !!document.querySelector('#dead > .bionic-button'))
  },
})
