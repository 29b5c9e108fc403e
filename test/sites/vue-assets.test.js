// What the builds of fixtures/hosts leave out of `assets` on VitePress and VuePress.
import vuepress from 'markdown-it-bionic/vuepress'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { filesIn } from '../support/command.js'
import { temporaryFolder } from '../support/files.js'
import { plainParser } from '../support/markdown.js'
import { project, withDevServer } from '../support/sites.js'

test("VitePress's development server has the files, also in a folder with an accent", () => {
  const folder = project({
    '.vitepress/config.js': `import { withBionic } from 'markdown-it-bionic/vitepress'
      export default withBionic({ base: '/docs/' }, { assets: '/é/' })`,
    'index.md': 'Words',
  })
  return withDevServer(folder, async (address) => {
    const html = await (await fetch(`${address}/docs/`)).text()
    const links = html.match(/\/docs\/%C3%A9\/reading-mode[^"]*/g)
    const answers = await Promise.all(links.map((link) => fetch(`${address}${link}?v=1`)))
    assert.equal(
      answers.map(({ headers }) => headers.get('content-type')),
      ['text/css', 'text/javascript'],
    )
  })
})

/** A stand-in for VuePress's app, with our plugin set up after one that has `otherHooks`. */
function vuePressApp({ isDev, otherHooks = {} }) {
  const hooks = {}
  for (const name of ['extendsPage', 'onInitialized', 'onPrepared', 'onGenerated']) {
    const items = otherHooks[name] ? [{ hook: otherHooks[name] }] : []
    hooks[name] = { items, add: (item) => items.push(item) }
  }
  const output = temporaryFolder()
  const app = {
    options: { base: '/', bundler: { name: '@vuepress/bundler-webpack' } },
    env: { isDev },
    dir: { dest: () => output },
    siteData: { head: [] },
    pluginApi: { hooks },
    run: (name) => hooks[name].items.forEach(({ hook }) => hook(app)),
  }
  vuepress({ assets: '/bionic/' }).extendsMarkdown(plainParser(), app)
  return app
}

test("on VuePress, an earlier plugin finds the files for a service worker's list", () => {
  let listed
  const onGenerated = (app) => (listed = filesIn(app.dir.dest()))
  vuePressApp({ isDev: false, otherHooks: { onGenerated } }).run('onGenerated')
  assert.is(listed.length, 2)
})

test("VuePress's development server on webpack keeps the head tags inline", () => {
  const app = vuePressApp({ isDev: true })
  app.run('onInitialized')
  assert.equal(
    app.siteData.head.map(([tag]) => tag),
    ['style', 'script'],
  )
})

test.run()
