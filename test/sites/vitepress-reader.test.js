// VitePress as its readers meet it: on a phone, in two languages, and by a link that quotes a text.
import * as assert from 'uvu/assert'
import { browserSuite, serve } from '../support/browser.js'
import { nextFrame } from '../support/reading-mode.js'
import { buildVitePress, project } from '../support/sites.js'

const CONFIG = `import { withBionic } from 'markdown-it-bionic/vitepress'
  export default withBionic(
    {
      title: 'The Harbour Tide Almanac',
      locales: { root: { label: 'English', lang: 'en-GB' }, de: { label: 'Deutsch', lang: 'de-AT' } },
      themeConfig: {
        search: { provider: 'local' },
        nav: ['Guide', 'Reference', 'Examples', 'Changelog'].map((text) => ({ text, link: '/' })),
      },
    },
    {
      readingMode: {
        container: '.VPNavBar .content-body',
        locales: { de: { label: 'Lesemodus', labels: { settings: 'Texteinstellungen' } } },
      },
    },
  )`
const LONG = 'Considerable tides came in, and one after another they went out again. '.repeat(25)
const address = await serve(
  buildVitePress(
    project({
      '.vitepress/config.js': CONFIG,
      'index.md':
        '# Tides\n\nEvening currents weaken.\n\nTwo *old* lighthouses guide the boats home.',
      'long.md': Array.from({ length: 9 }, (_, at) => `## Part ${at}\n\n${LONG}`).join('\n\n'),
      'de/index.md': '# Gezeiten\n\nDie Strömung lässt nach.',
    }),
  ),
)

const test = browserSuite('VitePress for its readers')

test('the buttons are on the screen at any width, and the bar does not overflow', async (open) => {
  const page = await open(address)
  for (const [width, isDocked] of [
    [1280, true],
    [360, false],
    [768, false],
    [600, true],
  ]) {
    await page.setViewportSize({ width, height: 600 })
    await page
      .locator(`.bionic-button${isDocked ? '[data-docked]' : ':not([data-docked])'}`)
      .waitFor()
    const box = await page.locator('.bionic-button').boundingBox()
    assert.ok(box.x >= 0 && box.x + box.width <= width, `${width}`)
    const widths = await page.locator('.VPNavBar').evaluate((bar) => {
      const own = bar.scrollWidth
      for (const button of bar.querySelectorAll('[data-docked]')) button.style.position = 'fixed'
      const plain = bar.scrollWidth
      for (const button of bar.querySelectorAll('[data-docked]')) button.removeAttribute('style')
      return [own, plain]
    })
    assert.is(...widths)
  }
})

test('the docked buttons are not printed, off or on', async (open) => {
  for (const stored of ['off', 'on']) {
    const page = await open(address, { stored })
    await page.locator('.bionic-settings-button[data-docked]').waitFor()
    await page.emulateMedia({ media: 'print' })
    assert.ok(await page.isVisible('.VPNavBar .content-body'))
    assert.is(await page.locator('[data-bionic-own]:visible').count(), 0, stored)
  }
})

test("the labels follow the site's own language menu", async (open) => {
  const page = await open(address)
  await page.getByRole('button', { name: 'Reading mode' }).waitFor()
  await page.getByRole('button', { name: 'Change language' }).hover()
  await page.getByRole('link', { name: 'Deutsch' }).click()
  await page.getByRole('button', { name: 'Texteinstellungen' }).click()
  await page.getByRole('group', { name: 'Texteinstellungen' }).getByText('Text size').waitFor()
  assert.is(await page.getByRole('button', { name: 'Lesemodus', pressed: true }).count(), 1)
})

test('the highlight of a quoted text stays while the other words are made whole', async (open) => {
  const shots = []
  for (const ending of ['', '#:~:text=lighthouses%20guide', '#:~:text=Two-,old,Guide,-the']) {
    const page = await open(`${address}/${ending}`)
    await page.locator('main p:first-of-type .bionic:empty').first().waitFor({ state: 'attached' })
    await page.addStyleTag({ content: '::target-text { background: rgb(255 0 0) }' })
    shots.push(await hasRed(page))
  }
  assert.equal(shots, [false, true, true])
})

test('a heading in the address lands where it does with no settings', async (open) => {
  const tops = []
  for (const settings of [{}, { size: 150, spacing: 2 }, { size: 125, strength: 1, interval: 2 }]) {
    const page = await open(address, { stored: 'on', viewport: { width: 1280, height: 700 } })
    await page.evaluate(
      (json) => localStorage.setItem('markdown-it-bionic:bionic:settings', json),
      JSON.stringify(settings),
    )
    await page.addInitScript(() => {
      const scroll = scrollTo
      window.scrollTo = (...place) => (window.hasScrolled = scroll(...place) ?? true)
    })
    // The theme's font comes only after VitePress has scrolled, and breaks the lines anew.
    await page.route(/woff2/, async (route) => {
      await page.waitForFunction(() => window.hasScrolled)
      await route.continue()
    })
    await page.goto(`${address}/long.html#part-6`)
    await page.evaluate(() => document.fonts.ready)
    if (settings.interval)
      await page.locator('.bionic:empty').first().waitFor({ state: 'attached' })
    await page.evaluate(nextFrame)
    tops.push(Math.round((await page.locator('#part-6').boundingBox()).y))
  }
  // Where VitePress aims.
  for (const top of tops) assert.ok(Math.abs(top - 110) <= 2, `${tops}`)
})

async function hasRed(page) {
  const png = (await page.locator('main').screenshot()).toString('base64')
  return page.evaluate(async (png) => {
    const image = await createImageBitmap(
      await (await fetch(`data:image/png;base64,${png}`)).blob(),
    )
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d')
    context.drawImage(image, 0, 0)
    const { buffer } = context.getImageData(0, 0, image.width, image.height).data
    return new Uint32Array(buffer).includes(0xff0000ff)
  }, png)
}

test.run()
