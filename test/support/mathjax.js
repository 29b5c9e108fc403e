import * as assert from 'uvu/assert'
import { serve } from './browser.js'

/** The tags that typeset a page of a site with `/mathjax.js`, and then set `isTypeset`. */
export const MATHJAX = String.raw`<script>MathJax = {
  tex: { inlineMath: [['$', '$'], ['\\(', '\\)']] },
  startup: { pageReady: () => MathJax.startup.defaultPageReady().then(() => (window.isTypeset = true)) },
}</script><script src="/mathjax.js"></script>`

/** A site's page must show the formulas of its plain build: loaded on, loaded off, and switched on. */
export async function checkFormulas(open, site, plainSite, path) {
  async function load(folder, stored) {
    const page = await open(`${await serve(folder)}/${path}`, { stored })
    await page.waitForFunction(() => window.isTypeset)
    return page
  }
  const counts = (page) =>
    Promise.all(['mjx-container', '.bionic:not(:empty)'].map((one) => page.locator(one).count()))

  const [formulas] = await counts(await load(plainSite))
  const on = await counts(await load(site, 'on'))
  assert.ok(formulas === 9 && on[1] > 60, `${formulas} ${on}`)
  assert.is(on[0], formulas)
  const page = await load(site)
  assert.equal(await counts(page), [formulas, 0])
  await page.keyboard.press('Control+b')
  assert.equal(await counts(page), on)
}
