// What released.test.js pins, for what needs a browser. Add to it, and take nothing out.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import * as assert from 'uvu/assert'
import { browserSuite, stateOf, styleOf } from './support/browser.js'
import { command } from './support/command.js'
import { temporaryFolder } from './support/files.js'
import { parser } from './support/markdown.js'
import { pageWith } from './support/reading-mode.js'

const inBrowser = browserSuite('in a browser')
const TEXT = parser().render('Some words')

inBrowser('attributes, the button and the stored choice', async (open) => {
  const page = await open(pageWith(TEXT, { calm: false }), { stored: 'on' })
  assert.equal([await stateOf(page), await stateOf(page, 'bionic-calm')], ['on', 'off'])
  await page.click('.bionic-button[data-bionic-toggle][aria-pressed=true]')
  assert.is(await stateOf(page), 'off')
  assert.equal(await page.evaluate(() => ({ ...localStorage })), {
    'markdown-it-bionic:bionic': 'off',
  })
})

inBrowser("the panel's opener, its sliders and the stored settings", async (open) => {
  const page = await open(pageWith(TEXT, { settings: true }), { stored: 'on' })
  await page.click('.bionic-settings-button[data-bionic-settings]')
  const settings = { strength: 1, interval: 2, dim: 5, size: 110, spacing: 1 }
  for (const [name, value] of Object.entries(settings))
    await page.fill(`.bionic-panel [name=${name}]`, `${value}`)
  assert.is(
    await page.evaluate(() => localStorage['markdown-it-bionic:bionic:settings']),
    JSON.stringify(settings),
  )
})

inBrowser('a page of the command shares that choice', async (open) => {
  const folder = temporaryFolder({ 'a.html': command('', { input: 'Words' }).stdout })
  const page = await open(pathToFileURL(join(folder, 'a.html')).href, { stored: 'off' })
  assert.is(await styleOf(page, 'strong.bionic', 'font-weight'), '400')
  assert.is(await page.locator('style[data-reading-mode] + script').count(), 1)
})

inBrowser.run()
