import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import axe from 'axe-core'
import * as assert from 'uvu/assert'
import { browserSuite, serve, styleOf } from './support/browser.js'
import { POST, ROOT, read, temporaryFolder } from './support/files.js'
import { shownMarks, slide, toggle } from './support/reading-mode.js'
import { buildEleventy, buildVitePress, node, project } from './support/sites.js'

const test = browserSuite('the playground')
const file = join(temporaryFolder(), 'playground.html')
node(ROOT, 'docs/playground/build.js', file)
const url = pathToFileURL(file).href
const result = (page) => page.evaluate(shownMarks, '#result')
const WITH_CLIPBOARD = { permissions: ['clipboard-read', 'clipboard-write'] }

test('its sample opens offline, with code, math, a footnote and bold untouched', async (open) => {
  const page = await open(url, { offline: true })
  assert.match(await result(page), /⟦Twi⟧ce[^]*⟦мор⟧е/)
  for (const selector of ['code', '.katex', '.footnote-ref', 'strong']) {
    assert.ok(await page.locator(`#result ${selector}`).count(), selector)
    assert.is(await page.locator(`#result ${selector} .bionic`).count(), 0)
  }
  const fonts = async () => [...(await document.fonts.ready)].map(({ status }) => status)
  assert.ok((await page.evaluate(fonts)).includes('loaded'))
  await page.getByRole('button', { name: 'Reading mode' }).click()
  assert.not.match(await result(page), '⟦')
})

test('each control changes the result and the set-up, by keyboard alone', async (open) => {
  const page = await open(url)
  assert.match(await page.innerText('#setup'), /use\(bionic\)$/)
  await page.fill('#markdown', '# Reading to *me* 世界')
  await page.focus('#fixation')
  for (const key of [...Array(4).fill('ArrowUp'), 'Tab', '0', 'Tab', '2', 'Tab', 'Space', 'Tab']) {
    await page.keyboard.press(key)
  }
  await page.keyboard.type('em, a\n')
  assert.is(await result(page), '⟦Re⟧ading to me ⟦世⟧界')
  assert.match(
    await page.innerText('#setup'),
    "bionic, { fixation: 5, shortWords: 0, saccade: 2, segment: true, skip: ['em', 'a'] })",
  )
  await page.fill('#saccade', '1')
  await page.uncheck('#segment')
  await page.fill('#skip', 'a')
  assert.is(await result(page), '⟦Re⟧ading ⟦t⟧o ⟦m⟧e 世界')
})

test('the set-ups work as they are copied', async (open) => {
  const page = await open(url, WITH_CLIPBOARD)
  await page.fill('#fixation', '5')
  async function copy(host) {
    await page.selectOption('#host', host)
    if (host === 'VitePress') await page.getByLabel('nav bar').check()
    await page.click('#copy')
    await page.getByText('Copied').waitFor()
    return page.evaluate(() => navigator.clipboard.readText())
  }
  const siteOf = (code) => project({ [code.match(/\/\/ (.*)/)[1]]: code, 'index.md': 'Reading' })

  const program = `${await copy('markdown-it')}; console.log(md.render('Reading'))`
  assert.match(node(ROOT, '--input-type=module', '-e', program), '>Re</strong>ading')
  assert.match(read(buildEleventy(siteOf(await copy('Eleventy'))), 'index.html'), '>Re</b>ading')
  const built = buildVitePress(siteOf(await copy('VitePress')))
  assert.match(await copy('Hexo'), /\/hexo'\)\(hexo, \{ fixation: 5 \}\)$/)
  assert.match(await copy('VuePress'), 'plugins: [bionic({ fixation: 5 })]')

  const site = await open(await serve(built))
  await site.click('.VPNavBar .bionic-button')
  assert.is(await site.evaluate(shownMarks), '⟦Re⟧ading')
})

test('nothing that is typed runs or is fetched, and bad input says why', async (open) => {
  // The page's policy is a second guard, which would hide a fault of the first.
  const page = await open(url, { ...WITH_CLIPBOARD, bypassCSP: true })
  const requests = []
  page.on('request', (request) => request.url().startsWith('data:') || requests.push(request.url()))
  const html = '<img src="/a" onerror="window.ran = 1"><script>window.ran = 1</script>'
  await page.fill('#markdown', `${html}\n\n![](/b) [c](javascript:ran=1) $\\frac{$ $\\url{/d}$`)
  assert.is(await page.locator('#result :is(img, script, a)').count(), 0)
  assert.is(await page.innerText('#hint'), 'This preview leaves out <script>.')
  assert.is(await page.innerText('.katex-error'), '\\frac{')
  assert.equal([await page.evaluate(() => window.ran), requests], [undefined, []])

  await page.fill('#markdown', 'words '.repeat(20_000))
  await page.getByRole('alert').getByText('120,000 characters, and the limit is 100,000').waitFor()
  await page.evaluate((post) => navigator.clipboard.writeText(post), read(POST))
  await page.press('#markdown', 'ControlOrMeta+a')
  await page.press('#markdown', 'ControlOrMeta+v')
  await page.locator('#result', { hasText: 'Finding the constants' }).waitFor()
  assert.equal([await page.innerText('#problem'), /⟦kitch⟧en/.test(await result(page))], ['', true])
  await page.fill('#skip', "a'")
  assert.match(await page.innerText('#problem'), /^skip must be a list of element names/)
})

test('typed HTML can neither restyle the page nor take over its elements', async (open) => {
  const page = await open(url, { bypassCSP: true })
  const requests = []
  page.on('request', (request) => request.url().startsWith('data:') || requests.push(request.url()))
  const outside = () =>
    [...document.querySelectorAll('body, body :not(#result *, #hint, #result)')]
      .filter((element) => !element.closest('#result'))
      .map(
        (element) =>
          `${getComputedStyle(element).color} ${element.offsetLeft} ${element.offsetWidth}`,
      )
  await page.fill('#markdown', 'Words')
  const before = await page.evaluate(outside)
  await page.fill(
    '#markdown',
    `<style>* { color: red }</style><link rel="stylesheet" href="/a"><base href="/b/">
<meta http-equiv="refresh" content="0; url=/c"><iframe src="/d"></iframe><video poster="/e"></video>
<div style="position: fixed; inset: 0" class="bar bionic-button katex" id="fixation" popover>A</div>
<p data-bionic-toggle aria-owns="options">A</p>
<svg><image href="/f" /></svg><table background="/g"></table><dialog open>B</dialog>
<input id="skip" autofocus><button data-bionic-toggle form="options">C</button><form></form>

Reading $x^2$ <span class="set-aside-0"></span>`,
  )
  assert.equal([await page.evaluate(outside), requests], [before, []])
  const attributes = await page
    .locator('#result *:not(.katex *)')
    .evaluateAll((all) =>
      all.flatMap((one) => [...one.attributes].map(({ name, value }) => `${name}=${value}`)),
    )
  assert.equal(attributes, ['class=', 'id=user-content-fixation', 'class=bionic', 'class=katex'])
  await page.fill('#fixation', '5')
  assert.match(await result(page), '⟦Re⟧ading')
})

test('the cleaning keeps what a post shows', async (open) => {
  const page = await open(url)
  await page.fill(
    '#markdown',
    `| a | b |\n| :-: | --: |\n| c | d |

<pre><!-- a note -->&lt;b></pre>

<div class="formula-0">Racing</div><p hidden>Unseen</p><ol type="a"><li value="3">Third</ol>
<header><p>Lead</p></header>

$x$`,
  )
  assert.match(await styleOf(page, 'td', 'text-align'), /center/)
  assert.match(await styleOf(page, 'td + td', 'text-align'), /right/)
  assert.match(await page.innerText('#result'), /<b>\s+Racing\s+Third\s+Lead/)
  assert.is(await page.locator('ol[type=a] > [value="3"]').count(), 1)
  assert.is(await styleOf(page, '#result header p', 'color'), await styleOf(page, 'body', 'color'))
  assert.is(await page.innerText('#hint'), '')
})

test('a hint says why a post shows in part, or not at all', async (open) => {
  const page = await open(url)
  const unclosed = 'A tag or a comment is never closed, and hides the rest.'
  for (const [text, shown, hint] of [
    ['To\n\n<!-- a note\n\nReading', '⟦To⟧', unclosed],
    ['To <textarea>\n\nReading', '⟦To⟧', `${unclosed} This preview leaves out <textarea>.`],
    ['<div>\n\nTo', '⟦To⟧', ''],
    ['---\ntitle: Tides\n---', '', 'This post has no text to show.'],
    [
      'To <A1><A2><A3><A4><A5><A1>',
      '⟦To⟧',
      'This preview leaves out <a1>, <a2>, <a3>, <a4> and 1 more.',
    ],
  ]) {
    await page.fill('#markdown', text)
    assert.equal([await result(page), await page.innerText('#hint')], [shown, hint])
  }
})

test("a bullet and a quotation's bar stand beside their text", async (open) => {
  const page = await open(url)
  await page.fill(
    '#markdown',
    '- Sea\n  - البحر\n\n> البحر\n>\n> Sea.\n\n<ul dir="rtl"><li>Git</ul>',
  )
  const sidesOf = (blocks) =>
    blocks.map((block) => {
      const { direction, marginRight, borderRightWidth } = getComputedStyle(block)
      return [direction, parseFloat(marginRight) + parseFloat(borderRightWidth) > 0]
    })
  assert.equal(await page.locator('li, blockquote').evaluateAll(sidesOf), [
    ['ltr', false],
    ...Array(3).fill(['rtl', true]),
  ])
  assert.is(await styleOf(page, 'blockquote p + p', 'unicode-bidi'), 'plaintext')
})

test('front matter is read, with its key and its mistakes, and no old result stays', async (open) => {
  const page = await open(url)
  for (const [text, shown, hint, problem = /^$/] of [
    ['---\ntitle: Tides\n---\nReading', '⟦Readi⟧ng', /^$/],
    ['---\ntitle: Tides\npassword: x\nReading', '', /^$/, /^invalid front matter on line 1/],
    ['+++\n[bionic]\nfixation = 5\n+++\nReading', '⟦Re⟧ading', /key wins over the options/],
    ['---\nbionic: maybe\n---\nReading', '', /^$/, /^"bionic" must be true, false/],
    ['---\nbionic: no\n---\nReading', 'Reading', /turns the marks off/],
    [' \n', '', /^Type or paste/],
  ]) {
    await page.fill('#markdown', text)
    assert.equal([await result(page), await page.inputValue('#markdown')], [shown, text])
    assert.match(await page.innerText('#hint'), hint)
    assert.match(await page.innerText('#problem'), problem)
    assert.is(await page.locator('#result-bar button').count(), 2)
    assert.ok(await page.isEnabled('#copy'))
  }
  const isBusyAfterTyping = (field) => {
    field.value = 'words '.repeat(4000)
    field.dispatchEvent(new Event('input'))
    return document.querySelector('#result').ariaBusy
  }
  assert.is(await page.locator('#markdown').evaluate(isBusyAfterTyping), 'true')
  await page.locator('#result[aria-busy=false]', { hasText: 'words' }).waitFor()
})

test('while an option is wrong, Copy is off and the cause stands beside it', async (open) => {
  const page = await open(url, WITH_CLIPBOARD)
  await page.click('#copy')
  await page.getByText('Copied').waitFor()
  await page.fill('#fixation', '')
  assert.equal(
    [await page.innerText('#copied'), await page.innerText('#problem')],
    ['', 'fixation must be a level from 1 to 5 or a function'],
  )
  await page.fill('#fixation', '9')
  assert.equal([await page.isEnabled('#copy'), await result(page)], [false, ''])
  assert.match(await page.innerText('#setup'), /^Mend the options first: fixation must be a level/)
  assert.is(await page.getAttribute('[aria-invalid=true]', 'id'), 'fixation')
  await page.fill('#fixation', '2')
  assert.ok(await page.isEnabled('#copy'))
})

test('what is typed survives a reload and Back, and the sample costs none of it', async (open) => {
  const page = await open(url)
  const sample = await page.inputValue('#markdown')
  await page.fill('#markdown', 'Reading')
  await page.fill('#fixation', '5')
  await page.check('#segment')
  await page.selectOption('#host', 'VitePress')
  await page.getByLabel('nav bar').check()
  const setup = await page.innerText('#setup')
  for (const leave of [
    () => page.reload(),
    () => page.goto('about:blank').then(() => page.goBack()),
  ]) {
    await leave()
    assert.equal([await result(page), await page.innerText('#setup')], ['⟦Re⟧ading', setup])
  }
  await page.getByRole('button', { name: 'Restore the sample' }).click()
  assert.is(await page.inputValue('#markdown'), sample)
  await page.reload()
  await page.getByRole('button', { name: 'Bring my text back' }).click()
  assert.is(await result(page), '⟦Re⟧ading')
  await page.click('#restore')
  await page.fill('#markdown', 'Newer')
  assert.is(await page.innerText('#restore'), 'Restore the sample')

  // A long text is saved before the pause that its result waits for.
  const isSavedAtOnce = (field) => {
    field.value = 'words '.repeat(4000)
    field.dispatchEvent(new Event('input'))
    return sessionStorage.getItem(sessionStorage.key(0)).includes(field.value)
  }
  assert.ok(await page.locator('#markdown').evaluate(isSavedAtOnce))
  await page.fill('#markdown', 'Short')

  for (const saved of ['{', '7', '{"markdown":1,"host":"Gone"}']) {
    await page.evaluate((saved) => sessionStorage.setItem(sessionStorage.key(0), saved), saved)
    await page.reload()
    assert.equal(
      [await page.inputValue('#markdown'), await page.isEnabled('#copy')],
      [sample, true],
    )
  }
})

test('it works with storage blocked', async (open) => {
  const initScript = () =>
    Object.defineProperty(window, 'sessionStorage', { get: () => JSON.parse('{') })
  const page = await open(url, { initScript })
  await page.fill('#markdown', 'Reading')
  assert.is(await result(page), '⟦Readi⟧ng')
})

test("a line says when the reader's choices hide the options, and resets them", async (open) => {
  const page = await open(url)
  await page.fill('#markdown', 'Reading')
  for (const [change, cause] of [
    [[toggle], /mode is off/],
    [[slide, { strength: 1 }], /text settings/],
    [[slide, { interval: 2 }], /text settings/],
  ]) {
    assert.is(await page.isVisible('#reader'), false)
    await page.evaluate(...change)
    assert.match(await page.innerText('#reader'), cause)
    await page.click('#reset-reader')
    assert.is(await result(page), '⟦Readi⟧ng')
    assert.is(await page.getAttribute(':focus', 'id'), 'result')
  }
  await page.evaluate(slide, { strength: 1 })
  await page.click('.bionic-panel [type=reset]')
  assert.is(await page.isVisible('#reader'), false)
})

test('that line follows the settings of another tab', async (open) => {
  const page = await open(`${await serve(dirname(file))}/playground.html`)
  const other = await page.context().newPage()
  await other.goto(page.url())
  await other.evaluate(slide, { strength: 1 })
  await page.getByText('Your text settings hide').waitFor()
})

test('a link to a heading or a footnote stays in the result', async (open) => {
  const page = await open(url)
  const filler = 'Words\n\n'.repeat(40)
  const links = '[one](#über-uns) [two](#own) [none](#setup) [away](https://example.org) [^1]'
  const parts = [
    `${links} [three](#named) [four](#folded)`,
    '## Über uns',
    '<h2 id="own">Own</h2>',
    '<p><a name="named">Named</a></p>',
    '<details>\n\n## Folded\n\n</details>',
    '[^1]: Note',
  ]
  await page.fill('#markdown', parts.join(`\n\n${filler}`))
  const scrollY = await page.evaluate('scrollY')
  // A real click would scroll the page to the link first.
  for (const [link, target] of [
    ['one', 'Über uns'],
    ['two', 'Own'],
    ['three', 'Named'],
    ['four', 'Folded'],
    ['[1]', 'Note'],
  ]) {
    await page.getByRole('link', { name: link, exact: true }).dispatchEvent('click')
    assert.match(await page.innerText(':focus'), target)
    await assertInSight(page, ':focus')
  }
  await page.getByRole('link', { name: 'none' }).dispatchEvent('click')
  assert.equal(
    [page.url(), page.context().pages().length, await page.evaluate('scrollY')],
    [url, 1, scrollY],
  )
  assert.is(await page.innerText('[target=_blank][rel=noreferrer]'), 'away')
})

test('on a phone it shows the result at once, and it says how to install', async (open) => {
  const page = await open(url, { viewport: { width: 320, height: 568 } })
  const { y, height } = await page.locator('#result').boundingBox()
  assert.ok(height > 200 && y + height <= 568, `${y} ${height}`)
  assert.match(
    await page.innerText('#install'),
    read(ROOT, 'README.md').match(/npm install .*tgz/)[0],
  )
  assert.match(await page.innerText('#setup'), /headHtml\(\)[^]*Footnotes and math need plugins/)
})

const PHONE = { viewport: { width: 360, height: 640 } }

/** The share of an element's height that is on the screen, with nothing over it. */
function shareInSight(element) {
  const { x, y, width, height } = element.getBoundingClientRect()
  let rows = 0
  for (let row = 0; row < height; row++) {
    if (element.contains(document.elementFromPoint(x + width / 2, y + row))) rows++
  }
  return rows / height
}

async function assertInSight(page, selector) {
  const share = await page.locator(selector).evaluate(shareInSight)
  assert.ok(share > 0.95, `${share} of ${selector} is in sight`)
}

test('on a phone the panel leaves the result in sight', async (open) => {
  const page = await open(url, PHONE)
  await page.getByRole('button', { name: 'Text settings' }).click()
  await assertInSight(page, '.bionic-panel')
  await assertInSight(page, '#result')
})

test('on a phone the result stays in sight of each option, and of the text', async (open) => {
  const page = await open(url, PHONE)
  const fields = ['#fixation', '#shortWords', '#saccade', '#segment', '#skip']
  for (const field of [...fields, '#markdown', ...fields.toReversed()]) {
    await page.locator(field).evaluate((element) => element.scrollIntoView({ block: 'nearest' }))
    await assertInSight(page, field)
    await assertInSight(page, '#result')
  }
  await page.fill('#skip', "a'")
  await assertInSight(page, '#problem')
})

test('Tab goes down the page or to the right, at any width', async (open) => {
  for (const width of [360, 768, 1280]) {
    const page = await open(url, { viewport: { width, height: 640 } })
    // Measured before any scrolling, which moves the result along on a phone.
    const boxes = await page.evaluateHandle(() => {
      const elements = [...document.querySelectorAll('main *')]
      return new Map(elements.map((element) => [element, element.getBoundingClientRect()]))
    })
    let last = { right: 0, bottom: 0 }
    while (last.id !== 'setup') {
      await page.keyboard.press('Tab')
      // The sample's links scroll within the result.
      if (await page.locator('#result :focus').count()) continue
      const next = await boxes.evaluate((boxes) => {
        const { left, top, right, bottom } = boxes.get(document.activeElement)
        return { id: document.activeElement.id, left, top, right, bottom }
      })
      assert.ok(next.top >= last.bottom || next.left >= last.right, `${width}: #${next.id}`)
      last = next
    }
  }
})

test('it fits a phone, and axe finds nothing, in light and dark', async (open) => {
  for (const colorScheme of ['light', 'dark']) {
    for (const width of [320, 1280]) {
      const page = await open(url, { colorScheme, viewport: { width, height: 800 } })
      await page.selectOption('#host', 'VitePress')
      assert.is(await page.evaluate(() => document.documentElement.scrollWidth), width)
      await page.evaluate(axe.source)
      const { violations, passes } = await page.evaluate(() => window.axe.run({ preload: false }))
      assert.equal(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
      )
      assert.ok(passes.some(({ id }) => id === 'color-contrast'))
    }
  }
})

test.run()
