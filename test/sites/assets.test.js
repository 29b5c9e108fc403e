// The head tags as files, on Eleventy. The other hosts' tests are in fixtures/hosts.
import { mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import bionic from 'markdown-it-bionic/eleventy'
import { cleanFeed, headHtml } from 'markdown-it-bionic/site'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { serve } from '../support/browser.js'
import { filesIn } from '../support/command.js'
import { inEachEngine } from '../support/engines.js'
import { read, snippets, temporaryFolder, writeFiles } from '../support/files.js'
import { ELEVENTY, buildEleventy, freePort, node, project, withServer } from '../support/sites.js'

const CONFIG = snippets('docs/eleventy.md')[0]
const FILES = {
  '_includes/page.njk':
    '<!doctype html><html><head><script src="/probe.js"></script></head><body>{{ content | safe }}',
  'index.md': '---\nlayout: page.njk\n---\nText',
}
const site = (config = CONFIG) => project({ ...FILES, 'eleventy.config.js': config })
const built = buildEleventy(site())
const addressesIn = (html) => html.match(/(?<=(href|src)=")[^"]*reading-mode[^"]*/g)

test('the links follow the path prefix, once, with or without the HTML base plugin', () => {
  for (const [before, immediate] of [
    ['', false],
    ['config.addPlugin(HtmlBasePlugin)', false],
    ['config.addPlugin(HtmlBasePlugin)', true],
  ]) {
    const built = buildEleventy(
      site(`import { HtmlBasePlugin } from '@11ty/eleventy'
        import bionic from 'markdown-it-bionic/eleventy'
        export const config = { pathPrefix: '/blog/' }
        export default (config) => {
          config.addPlugin(bionic, { assets: '/é/b', immediate: ${immediate} }); ${before}
        }`),
    )
    const expected = filesIn(built, 'é/b').map((name) => `/blog/%C3%A9/b/${name}`)
    assert.equal(addressesIn(read(built, 'index.html')).sort(), expected)
    assert.equal(expected.map((name) => name.match(/\.\w{10}\.(\w+)$/)[1]).sort(), ['css', 'js'])
  }
})

test('the development server has the files', async () =>
  withServer(site(), [ELEVENTY, '--serve', `--port=${await freePort()}`], async (address) => {
    const files = addressesIn(await (await fetch(address)).text())
    for (const file of files) assert.is((await fetch(new URL(file, address))).status, 200)
    assert.is(files.length, 2)
  }))

test("nothing is written over a site's file, or outside the output folder", () => {
  const folder = site()
  const built = buildEleventy(folder)
  const [name] = filesIn(built, 'bionic')
  writeFiles(built, { [`bionic/${name}`]: 'Mine' })
  assert.is(read(buildEleventy(folder), 'bionic', name), 'Mine')

  const outside = temporaryFolder()
  rmSync(built, { recursive: true })
  mkdirSync(built)
  symlinkSync(outside, join(built, 'bionic'))
  assert.throws(() => buildEleventy(folder), /assets would write .* outside the output folder/)
  assert.equal(readdirSync(outside), [])
})

test('a dry run writes nothing, also into the folder of an earlier build', () => {
  const folder = site()
  writeFiles(folder, { '_site/old.html': '' })
  node(folder, ELEVENTY, '--dryrun')
  assert.equal(readdirSync(join(folder, '_site')), ['old.html'])
})

test('a bad address throws by name, and the toolkit, which writes no files, takes none', () => {
  for (const assets of [
    '',
    'bionic/',
    '/../a',
    '/a/./b',
    '//host/a',
    '/a\\b',
    '/%2e%2e/',
    '/a?b',
    '/a"',
    true,
  ]) {
    assert.throws(
      () => bionic({}, { assets }),
      /assets must be the address of a folder/,
      `${assets}`,
    )
  }
  const options = { assets: '/a/' }
  assert.throws(() => bionic({}, { ...options, readingMode: false }), /assets needs the reading/)
  assert.throws(() => headHtml(options), /assets must be left out here, as only a host's set-up/)
  assert.is(cleanFeed(read(built, 'index.html'), options).match(/reading-mode|bionic/), null)
})

test.run()

const PROBE = `window.violations = []
  addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective))
  requestAnimationFrame(() => (window.atFirstFrame = document.documentElement.dataset.bionic))`
writeFiles(built, { 'probe.js': PROBE })
const STRICT = { 'content-security-policy': "default-src 'self'" }
const look = () => {
  const mark = getComputedStyle(document.querySelector('.bionic'))
  return [mark.fontWeight, document.querySelectorAll('button').length]
}

inEachEngine({
  async "the mode works before first paint, under default-src 'self'"(page) {
    await page.goto(await serve(built, STRICT))
    // On a busy machine, WebKit's first frame may come after a click.
    await page.evaluate(() => new Promise(requestAnimationFrame))
    assert.equal(await page.evaluate(look), ['400', 1])
    await page.click('.bionic-button')
    assert.equal(await page.evaluate(look), ['700', 2])
    await page.click('.bionic-settings-button')
    assert.equal(await page.evaluate(() => [window.atFirstFrame, ...window.violations]), ['off'])
  },

  async 'if a file fails to load, the page looks plain'(page) {
    for (const lost of [/css$/, /mode.*js$/, /mode/]) {
      const kept = filesIn(built).filter((name) => !lost.test(name))
      const copy = temporaryFolder(
        Object.fromEntries(kept.map((name) => [name, read(built, name)])),
      )
      await page.goto(await serve(copy, STRICT))
      assert.equal(await page.evaluate(look), ['400', 0], `${lost}`)
    }
  },
})
