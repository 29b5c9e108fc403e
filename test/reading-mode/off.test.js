// Each kind of site, with the mode off, beside the same site built without the plugin.
import { stripBionic } from 'markdown-it-bionic'
import * as assert from 'uvu/assert'
import { serve } from '../support/browser.js'
import { command } from '../support/command.js'
import { RECORD_COMPLAINTS, inEachEngine, until } from '../support/engines.js'
import { ROOT, read, temporaryFolder } from '../support/files.js'
import { isWhole, nextFrame, textNodes, toggle } from '../support/reading-mode.js'
import { buildEleventy, buildVitePress, project } from '../support/sites.js'

const TEXT = read(ROOT, 'fixtures/posts/typography.md')
// Soft hyphens, since an engine may have no dictionary to hyphenate by.
const POST = `${TEXT}\n${'Inter&shy;nation&shy;ali&shy;sation notwith&shy;standing '.repeat(3)}`
const STYLE = `main p { width: 13em; hyphens: auto; -webkit-hyphens: auto; text-align: justify }
  main p:first-of-type::first-letter { float: left; font-size: 3em; line-height: 1 }
  :root .bionic-button { display: none } :root { scrollbar-width: none }`
const HEAD = `<script>${RECORD_COMPLAINTS}</script><style>${STYLE}</style>`

function eleventy(hasPlugin) {
  const config = `import bionic from 'markdown-it-bionic/eleventy'
    export default (config) => { ${hasPlugin ? 'config.addPlugin(bionic)' : ''} }`
  const layout = `<!doctype html><html lang="en"><title>Post</title>${HEAD}<main>{{ content }}</main>`
  return buildEleventy(
    project({
      'eleventy.config.js': config,
      '_includes/page.liquid': layout,
      'index.md': `---\nlayout: page.liquid\n---\n${POST}`,
    }),
  )
}

function vitepress(hasPlugin) {
  const head = [
    ['script', {}, RECORD_COMPLAINTS],
    ['style', {}, STYLE],
  ]
  const config = `import { withBionic } from 'markdown-it-bionic/vitepress'
    export default ${hasPlugin ? 'withBionic' : ''}(${JSON.stringify({ head })})`
  return buildVitePress(project({ '.vitepress/config.js': config, 'index.md': POST }))
}

function commandPage(hasPlugin) {
  const { stdout } = command('', { input: `---\nlang: en\n---\n${POST}` })
  const page = stdout.replace('<title>', `${HEAD}$&`)
  const plain = stripBionic(page).replace(/<style data-reading-mode[^]*?<\/script>/, '')
  return temporaryFolder({ 'index.html': hasPlugin ? page : plain })
}

async function settle(page) {
  await page.waitFor(
    () => !document.querySelector('#app') || !!document.querySelector('#app').__vue_app__,
  )
  await page.evaluate(() => document.fonts.ready.then(() => true))
  await page.evaluate(nextFrame)
}

async function observe(page) {
  // A theme may still be fading something in.
  let last
  const pixels = await until(async () => {
    const [before, now] = [last, (last = await page.screenshot())]
    return before === now && now
  })
  const height = await page.evaluate(() => document.documentElement.scrollHeight)
  return {
    pixels,
    height,
    texts: await page.evaluate(textNodes),
    tree: await page.accessibilityTree?.(),
  }
}

async function shownAndBuilt() {
  const built = new DOMParser().parseFromString(await (await fetch('/')).text(), 'text/html')
  return [document, built].map((page) =>
    page.querySelector('main').innerHTML.replaceAll(' role="none"', ''),
  )
}

const tests = {}
for (const build of [eleventy, vitepress, commandPage]) {
  const [plainUrl, url] = [await serve(build(false)), await serve(build(true))]

  tests[`${build.name}: off is the plain page, and on is the page as built`] = async (page) => {
    await page.goto(plainUrl)
    await settle(page)
    const plain = await observe(page)

    await page.goto(url)
    await page.evaluate(() => localStorage.setItem('markdown-it-bionic:bionic', 'off'))
    await page.goto(url)
    for (let round = 0; round < 2; round++) {
      await page.waitFor(isWhole)
      await settle(page)
      const off = await observe(page)
      assert.equal(off.texts, plain.texts)
      assert.is(off.height, plain.height)
      assert.equal(off.tree, plain.tree)
      assert.ok(off.pixels === plain.pixels, 'the pixels differ')

      await page.evaluate(toggle)
      assert.is(...(await page.evaluate(shownAndBuilt)))
      assert.ok((await page.screenshot()) !== plain.pixels, 'the marks do not show')
      await page.evaluate(toggle)
    }
  }
}

inEachEngine(tests)
