// Moved text under Vue, which holds on to its nodes and warns of any difference.
import * as assert from 'uvu/assert'
import { serve } from '../support/browser.js'
import { RECORD_COMPLAINTS, inEachEngine } from '../support/engines.js'
import { ROOT, read, writeFiles } from '../support/files.js'
import { isWhole, shownMarks, slide, textNodes, toggle } from '../support/reading-mode.js'
import { buildVitePress, project, withDevServer } from '../support/sites.js'

const CONFIG = '.vitepress/config.js'
const [, CONTAINER] = /container: '(.*?)'/.exec(read(ROOT, 'docs/vitepress.md'))
const config = read(ROOT, 'fixtures/vitepress-blog', CONFIG).replace(
  'head: [',
  `$&['script', {}, ${JSON.stringify(RECORD_COMPLAINTS)}], `,
)
const docked = config.replace(
  '{ frontMatter',
  `{ readingMode: { container: '${CONTAINER}' }, frontMatter`,
)
const dockedUrl = await serve(buildVitePress(project({ [CONFIG]: docked }, 'vitepress-blog')))
const blog = project({ [CONFIG]: config }, 'vitepress-blog')
const url = await serve(buildVitePress(blog))
const SOURCE = read(blog, 'live.md')

const count = () => document.querySelector('#count').click()
const shows = (text) => !!document.querySelector('main')?.textContent.includes(text)
// Under Vue a mark may hold the space beside it.
const marksOf = async (page) =>
  (await page.evaluate(shownMarks))
    .replace(/\s+/g, ' ')
    .replaceAll('⟦ ', ' ⟦')
    .replaceAll(' ⟧', '⟧ ')

async function useLivePage(page, address) {
  await page.goto(`${address}/live.html`)
  await page.waitFor(shows, 'Slot content')
  await page.waitFor(isWhole)
  await page.evaluate(count)
  assert.equal(await page.evaluate(textNodes, 'main p'), ['Waves counted: 1 since morning'])
  assert.is(
    await marksOf(page),
    'Waves counted: 1 since morningBefore only when odd and after someExactly one waveSlot content 1 here+ Onward',
  )
  await page.evaluate(toggle)
  assert.match(await marksOf(page), '⟦Wav⟧es ⟦count⟧ed: 1 ⟦sin⟧ce ⟦morni⟧ng⟦Befo⟧re ⟦onl⟧y')
  await page.evaluate(count)
  await page.evaluate(toggle)
  assert.is(
    await marksOf(page),
    'Waves counted: 2 since morningBefore and after someSlot content 2 here+ Onward',
  )

  await page.evaluate(() => document.querySelector('main a').click())
  await page.waitFor(shows, 'A length of drainpipe on the harbour wall')
  assert.is(await page.evaluate(isWhole), true)
  await page.evaluate(() => history.back())
  await page.waitFor(shows, 'Slot content 0 here')
  assert.is(await page.evaluate(isWhole), true)
  await page.evaluate(() => history.forward())
  await page.waitFor(shows, 'A length of drainpipe')
  await page.evaluate(toggle)
  assert.match(await marksOf(page), '⟦A⟧ ⟦leng⟧th ⟦of⟧ ⟦drainpi⟧pe')
  await page.evaluate(toggle)
}

inEachEngine({
  'hydration, reactive text, v-if and routing': (page) => useLivePage(page, url),

  async 'the same with the buttons in the nav bar'(page) {
    await useLivePage(page, dockedUrl)
    const inBar = () => document.querySelectorAll('.VPNavBar [data-docked]').length
    assert.is(await page.evaluate(inBar), 2)
  },

  async "the reader's settings hold through hydration, reactive text and routing"(page) {
    await page.goto(`${url}/live.html`)
    await page.evaluate(toggle)
    await page.evaluate(slide, { strength: 1, interval: 2, size: 125 })
    await page.goto(`${url}/live.html`)
    await page.waitFor(() => !!document.querySelector('section .bionic:empty'))
    await page.evaluate(count)
    assert.match(await marksOf(page), '⟦W⟧aves counted: 1 ⟦s⟧ince morning⟦Be⟧fore only ⟦w⟧hen odd')
    assert.match(await marksOf(page), '⟦Ex⟧actly one ⟦w⟧ave')
    await page.evaluate(() => document.querySelector('main a').click())
    await page.waitFor(shows, 'A length of drainpipe on the harbour wall')
    assert.match(await marksOf(page), '⟦A⟧ length ⟦of⟧ drainpipe')
    assert.is(
      await page.evaluate(() => getComputedStyle(document.querySelector('main p')).fontSize),
      '20px',
    )
  },

  'the development server, with a hot update': (page) =>
    withDevServer(blog, async (address) => {
      writeFiles(blog, { 'live.md': SOURCE })
      await useLivePage(page, address)
      await page.goto(`${address}/live.html`)
      await page.waitFor(shows, 'Slot content')
      await page.evaluate(() => (window.isSameLoad = true))
      writeFiles(blog, { 'live.md': SOURCE.replace('since morning', 'after midnight') })
      await page.waitFor(shows, 'Waves counted: 0 after midnight')
      assert.equal(await page.evaluate(textNodes, 'main p'), ['Waves counted: 0 after midnight'])
      await page.evaluate(toggle)
      assert.match(await marksOf(page), '0 ⟦aft⟧er ⟦midnig⟧ht')
      assert.is(await page.evaluate(() => window.isSameLoad), true)
      // Or the page would complain that its server has gone.
      await page.goto(url)
    }),
})
