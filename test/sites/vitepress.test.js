import { stripBionic } from 'markdown-it-bionic'
import { withBionic } from 'markdown-it-bionic/vitepress'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { browserSuite, serve, stateOf } from '../support/browser.js'
import { filesIn } from '../support/command.js'
import { assertReadable } from '../support/contrast.js'
import { ROOT, read } from '../support/files.js'
import { plainParser } from '../support/markdown.js'
import { buildVitePress, node, project, withDevServer } from '../support/sites.js'

const CONFIG = '.vitepress/config.js'
const files = {
  // Each of these leaves a space alone between tags, where Vue would drop it.
  'spaces.md': `It is\n*so*, and [up to ](/)us<i> or</i> to <!-- all --> of\n\`it\`\nat once.

- as is\n  - it is

<span v-pre>{{ kept as typed }}</span> and {{ 'a *b* c'.length }} and {{ ['x',\n'y'].join(' or ') }}`,
}
const blog = project(files, 'vitepress-blog')
const site = buildVitePress(blog)
const plainConfig = read(ROOT, 'fixtures/vitepress-blog', CONFIG).replace('withBionic(', 'plain(')
const plainSite = buildVitePress(
  project({ ...files, [CONFIG]: `const plain = (site) => site\n${plainConfig}` }, 'vitepress-blog'),
)
const [url, plainUrl] = await Promise.all([serve(site), serve(plainSite)])

const mainOf = (folder, name) => read(folder, name).match(/<main[^]*<\/main>/)[0]
const configured = (config, md = plainParser()) => (config.markdown.config(md), md)

test('without its marks, each built page is that of the plain site', () => {
  for (const name of ['index.html', 'gauge.html', 'spaces.html']) {
    assert.match(mainOf(site, name), '<b class="bionic">')
    // Vue joins the spaces on both sides of a comment; with marks, the browser does.
    assert.is(stripBionic(mainOf(site, name)).replace('to  of', 'to of'), mainOf(plainSite, name))
  }
})

test("container titles follow the page's choice", () => {
  assert.match(mainOf(site, 'gauge.html'), '"custom-block-title"><b class="bionic">Kee</b>p')
  assert.is(mainOf(site, 'poem.html'), mainOf(plainSite, 'poem.html'))
})

test("the site's own head and markdown.config apply", () => {
  assert.match(read(site, 'gauge.html'), /<link rel="icon" href="\/tide.svg">[^]*class="footnotes"/)
})

test('filtered front matter is in no file that is sent to browsers', () => {
  const leaks = (folder) =>
    filesIn(folder).filter((name) => read(folder, name).includes('unpublished-remark'))
  assert.ok(leaks(plainSite).length)
  assert.equal(leaks(site), [])
})

test('the search index is that of the plain site', () => {
  const indexOf = (folder) => {
    const name = filesIn(folder).find((name) => name.includes('localSearchIndex'))
    // Pages are indexed in no fixed order, so compare the words alone.
    return read(folder, name)
      .match(/\p{L}+/gu)
      .sort()
  }
  assert.equal(indexOf(site), indexOf(plainSite))
})

test('takes a function, a promise or a config that extends another, and changes none', async () => {
  const calls = []
  const base = Object.freeze({ markdown: Object.freeze({ config: () => calls.push('base') }) })
  for (const config of [
    withBionic(base),
    withBionic(() => base)(),
    await withBionic(Promise.resolve(base)),
    withBionic({ extends: base }).extends,
  ]) {
    assert.is(configured(config).renderInline('to'), '<b class="bionic">to</b>')
    assert.equal(
      config.head.map(([tag]) => tag),
      ['style', 'script', 'script'],
    )
  }
  assert.is(calls.length, 4)
})

test('a config that extends ours has marks, also when another program builds it', () => {
  const folder = project({
    [CONFIG]: `import { withBionic } from 'markdown-it-bionic/vitepress'
      export default { extends: withBionic({}), markdown: { config() {} } }`,
    'index.md': 'Words',
  })
  node(folder, '--input-type=module', '-e', "await (await import('vitepress')).build()")
  assert.match(read(folder, '.vitepress/dist/index.html'), '<b class="bionic">Wor</b>ds')
})

test('a slip in front matter is filtered or stops the build', () => {
  const config = `import { withBionic } from 'markdown-it-bionic/vitepress'
    const base = withBionic({}, { frontMatter: { remove: ['secret'] } })
    export default { extends: base, themeConfig: { search: { provider: 'local' } }, markdown: { config() {} } }`
  const built = buildVitePress(
    project({
      [CONFIG]: config,
      'index.md': '\n---\nsecret: hush-hush\n---\nWords',
      'toml.md': '+++\ntitle = "From TOML"\nsecret = "hush-hush"\n+++\nWords',
    }),
  )
  assert.match(read(built, 'toml.html'), '<title>From TOML')
  assert.match(read(built, 'index.html'), '<b class="bionic">Wor</b>ds')
  assert.equal(
    filesIn(built).filter((name) => read(built, name).includes('hush')),
    [],
  )

  const fails = (files, message) =>
    assert.throws(() => buildVitePress(project({ [CONFIG]: config, ...files })), message)
  fails({ 'index.md': '---\nsecret:x\n---\nWords' }, /add a space after "secret:"/)
  fails(
    { 'index.md': 'Words', [CONFIG]: config.replace('config() {}', '$&, preConfig() {}') },
    /call withBionic on the outermost config/,
  )
})

test('readingMode: false adds nothing to the head', () => {
  const config = withBionic({}, { readingMode: false, tag: 'strong', className: '' })
  assert.equal(config.head, [])
  assert.is(configured(config).renderInline('to'), '<strong>to</strong>')
})

test('bad options throw at once, by name', () => {
  assert.throws(() => withBionic({}, { fixation: 9 }), /fixation must be/)
  assert.throws(() => withBionic({}, { mode: 1 }), /unknown option mode.*readingMode, frontMatter/)
  assert.throws(() => withBionic({}, { readingMode: { initial: true } }), /initial for readingMode/)
  assert.throws(() => withBionic({}, { frontMatter: { keep: 'a' } }), /keep for front matter/)
  assert.throws(() => withBionic({}, { className: '' }), /reading mode needs a className/)
  assert.throws(() => withBionic(), /the VitePress config must be an object/)
})

test.run()

const inBrowser = browserSuite('in a browser')

async function browse(open, address) {
  const page = await open(`${address}/gauge.html`)
  await page.getByRole('button', { name: 'Reading mode' }).click()
  assert.is(await stateOf(page), 'on')
  await page.locator('.outline-link').first().waitFor()
  assert.equal(await page.locator('.outline-link').allInnerTexts(), [
    'Taking a reading',
    'What went wrong',
  ])
  await page.click('#count')
  assert.is(await page.innerText('#count'), 'Readings taken: 1')

  await page.click('.VPNavBarMenuLink:has-text("Poem")')
  await page.locator('.bionic-button').waitFor({ state: 'detached' })
  assert.is(await page.locator('.bionic').count(), 0)
  await page.goBack()
  await page.getByRole('button', { name: 'Reading mode', pressed: true }).waitFor()
  // After client-side navigation the text comes from the compiled page, not from its HTML.
  assert.match(await page.innerText('main'), 'before it becomes a height')
  assert.match(await page.innerText('main'), 'Drawings © Harbour notes\xa0— café napkins')
}

inBrowser('the built site hydrates, switches and navigates', (open) => browse(open, url))

inBrowser('so does the development server', (open) =>
  withDevServer(blog, (address) => browse(open, address)),
)

inBrowser('local search finds and highlights whole words', async (open) => {
  for (const [address, stored] of [[plainUrl], [url, 'off'], [url, 'on']]) {
    const page = await open(`${address}/index.html`, { stored })
    await page.click('#local-search button')
    await page.fill('#localsearch-input', 'drainpipe')
    assert.is(await page.locator('.excerpt mark').first().innerText(), 'drainpipe')
    assert.match(await page.locator('.excerpt').first().innerText(), 'A length of drainpipe on')
  }
})

inBrowser("the button covers none of the theme's controls", async (open) => {
  for (const width of [360, 800, 1400]) {
    const page = await open(`${url}/gauge.html`, { viewport: { width, height: 700 } })
    await page.locator('.outline-link').first().waitFor({ state: 'attached' })
    const covered = await page.locator('.bionic-button').evaluate((button) => {
      scrollTo(0, document.body.scrollHeight)
      const own = button.getBoundingClientRect()
      return [...document.querySelectorAll('#app :is(a, button)')]
        .map((control) => control.getBoundingClientRect())
        .filter((box) => box.right > own.left && box.bottom > own.top && box.top < own.bottom)
    })
    assert.equal(covered, [])
  }
})

inBrowser('text is readable in light and dark', (open) =>
  assertReadable(open, `${url}/gauge.html`, 'main'),
)

inBrowser.run()
