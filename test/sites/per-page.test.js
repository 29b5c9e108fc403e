// `perPage` on Eleventy. The other hosts' tests are in fixtures/hosts.
import eleventy from 'markdown-it-bionic/eleventy'
import hexo from 'markdown-it-bionic/hexo'
import { cleanFeed, headHtml } from 'markdown-it-bionic/site'
import { withBionic } from 'markdown-it-bionic/vitepress'
import vuepress from 'markdown-it-bionic/vuepress'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { read } from '../support/files.js'
import { ELEVENTY, node, project } from '../support/sites.js'

const FILES = {
  'src/index.md': '---\ntags: shown\n---\nReading',
  'src/light/a.md': 'Reading',
  'src/zh/a.md': '---\npermalink: moved.html\n---\nReading',
  'src/zh/own.md': '---\nbionic: true\n---\nReading',
  'src/zh/computed.md': '---\neleventyComputed: { bionic: "{{ true }}" }\n---\nReading',
  'src/zh/unset.md': '---\neleventyComputed: { bionic: "{{ nothing }}" }\n---\nReading',
  'src/zh/part.njk': `{% renderTemplate 'md' %}Reading{% endrenderTemplate %}`,
  'src/zh/filter.njk': `{{ 'Reading' | markdown | safe }}`,
  'src/zh/list.njk': `---\neleventyImport: { collections: [shown] }\n---\n{{ collections.shown[0].content | safe }}`,
  'src/feed.njk': `---\npermalink: feed.xml\n---\n<feed>{{ 'Reading' | markdown }}</feed>`,
}

function build(perPage) {
  const config = `import { RenderPlugin } from '@11ty/eleventy'
    import bionic from 'markdown-it-bionic/eleventy'
    export default (config) => {
      config.addPlugin(RenderPlugin)
      config.addPlugin(bionic, { perPage: ${perPage} })
      let library
      config.amendLibrary('md', (md) => (library = md))
      config.addFilter('markdown', (text) => library.render(text))
    }`
  const folder = project({ ...FILES, 'eleventy.config.js': config })
  node(folder, ELEVENTY, '--input=src')
  return (page) => read(folder, '_site', page).match(/(?<=class=\S*bionic[^>]*>)\w+(?=<)/)?.[0]
}

test("it chooses by the path from the input folder, and a page's own key wins", () => {
  const markIn = build(`(path) => {
    if (path.startsWith('zh/')) return 'off'
    if (path === 'light/a.md') return { fixation: 5 }
    if (path === 'feed.njk') return true
  }`)
  const expected = {
    'index.html': 'Readi',
    'light/a/index.html': 'Re',
    'moved.html': undefined,
    'zh/own/index.html': 'Readi',
    'zh/computed/index.html': 'Readi',
    'zh/unset/index.html': undefined,
    'zh/part/index.html': undefined,
    'zh/filter/index.html': undefined,
    'zh/list/index.html': undefined,
    'feed.xml': undefined,
  }
  for (const [page, mark] of Object.entries(expected)) assert.is(markIn(page), mark, page)
})

test('a throw or a bad value stops the build, and names the page', () => {
  for (const [result, reason] of [
    ['3', '"bionic" must be true, false or an object of options, not 3'],
    ['{ tag: "i" }', 'unknown option tag'],
    ['Promise.resolve(false)', 'it must return its choice, not a promise'],
    ['missing', 'missing is not defined'],
  ]) {
    assert.throws(
      () => build(`(path) => path === 'light/a.md' ? ${result} : null`),
      new RegExp(`perPage failed for light/a.md: ${reason}`),
    )
  }
})

test('each host refuses a bad perPage, assets or button at set-up', () => {
  const instance = { extend: { filter: {}, injector: {} }, route: {} }
  for (const setUp of [
    (options) => eleventy({}, options),
    (options) => hexo(instance, options),
    (options) => withBionic({}, options),
    vuepress,
  ]) {
    assert.throws(() => setUp({ perPage: { zh: false } }), /perPage must be a function/)
    assert.throws(() => setUp({ assets: true }), /assets must be the address of a folder/)
    assert.throws(() => setUp({ assets: '/a/', readingMode: false }), /assets needs the reading/)
    assert.throws(() => setUp({ readingMode: { button: 'never' } }), /button for readingMode must/)
  }
})

test("the toolkit takes a host's options", () => {
  const options = { perPage: () => false }
  assert.is(headHtml(options), headHtml())
  assert.is(cleanFeed('<b class="bionic">to</b>', options), 'to')
})

test.run()
