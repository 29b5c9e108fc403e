import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { stripBionic } from 'markdown-it-bionic'
import * as assert from 'uvu/assert'
import { browserSuite, stateOf, styleOf } from '../support/browser.js'
import { command } from '../support/command.js'
import { assertReadable, paintedText } from '../support/contrast.js'
import { POST, ROOT, read, temporaryFolder } from '../support/files.js'
import { parser } from '../support/markdown.js'
import { nextFrame, pageWith, siteWith } from '../support/reading-mode.js'

const test = browserSuite('the stylesheet')
const ON = { initial: 'on' }
const md = parser()
const THEME = `<style>
  main strong { color: purple; font-weight: 800 }
  main a { color: #00c; text-decoration: none }
  pre { color: #234 } .token.keyword, .hljs-keyword { color: #c00 }
</style>`
const COLOURFUL = `${THEME}<main>${md.render('Some **bold** [linked](/) words\n\n- <https://example.com>')}
  <pre><code><span style="color: #080">shiki</span> <span class="token keyword">prism</span>
  <span class="hljs-keyword">highlight</span></code></pre></main>`

async function coloursOf(page) {
  const pieces = await paintedText(page, 'body')
  return Object.fromEntries(pieces.map(({ text, rgb }) => [text.trim(), rgb[0]]))
}

test('off, a page looks like the plain one, with or without JavaScript', async (open) => {
  const textOf = async (page) =>
    (await paintedText(page, 'main')).flatMap(({ text, rgb }) =>
      text.match(/\p{L}/gu).map((letter) => letter + rgb),
    )
  const plain = await open(pageWith(stripBionic(COLOURFUL), null))
  for (const options of [{}, null]) {
    const page = await open(pageWith(COLOURFUL, options))
    assert.equal(await textOf(page), await textOf(plain))
    assert.is(await styleOf(page, '.bionic', 'font-weight'), '400')
    assert.is(await styleOf(page, 'strong:not(.bionic)', 'font-weight'), '800')
  }
})

test('dimming does not compound, and leaves blocks without marks alone', async (open) => {
  const markdown =
    '# head\n\n- 1 onea\n  - 2 twob\n    - *3 threec*\n  - `code`\n\n  <div>raw</div>'
  const colours = await coloursOf(await open(pageWith(md.render(markdown), ON)))
  assert.equal([colours.a, colours.b, colours.ec], [51, 51, 51])
  assert.equal([colours.one, colours.head, colours.code, colours.raw], [0, 0, 0, 0])
})

test('nothing is dimmed for readers who ask for contrast', async (open) => {
  for (const options of [{ contrast: 'more' }, { forcedColors: 'active' }]) {
    const colours = await coloursOf(await open(pageWith(md.render('words'), ON), options))
    assert.equal(colours, { wor: 0, ds: 0 })
  }
})

test("on, marks are bold and the author's bold is told apart", async (open) => {
  const page = await open(pageWith(COLOURFUL, ON))
  assert.is(await styleOf(page, '.bionic', 'font-weight'), '700')
  assert.is.not(
    await styleOf(page, 'strong:not(.bionic)', 'background-color'),
    await styleOf(page, '.bionic', 'background-color'),
  )
})

test('links and highlighted code turn grey, unless calm is off', async (open) => {
  const greys = async (page) =>
    (await paintedText(page, 'main'))
      .filter(({ within }) => within.length)
      .map((piece) => piece.isGrey)
  const page = await open(pageWith(COLOURFUL, ON))
  assert.equal(await greys(page), Array(6).fill(true))
  assert.is(await styleOf(page, 'a', 'text-decoration-line'), 'underline')
  assert.is(await styleOf(page, 'html', 'filter'), 'none')
  const loud = await open(pageWith(COLOURFUL, { ...ON, calm: false }))
  assert.equal(await greys(loud), Array(6).fill(false))
})

test("custom properties apply when on, and unset ones keep the theme's values", async (open) => {
  const html = `<style>li { line-height: 30px }</style>${md.render('- outer\n  - words')}`
  assert.is(await styleOf(await open(pageWith(html, ON)), 'li li', 'line-height'), '30px')

  const properties = `<style>:root {
    --bionic-weight: 900; --bionic-dim: 40%; --bionic-font: monospace; --bionic-size: 2em;
    --bionic-letter-spacing: 1px; --bionic-word-spacing: 2px; --bionic-line-height: 50px;
    --bionic-link-color: #010101; --bionic-code-color: #020202;
  } body { font-size: 10px }</style>`
  const page = await open(pageWith(properties + html + COLOURFUL, ON))
  const names = 'font-weight font-family font-size letter-spacing word-spacing line-height'
  const values = () => Promise.all(names.split(' ').map((name) => styleOf(page, 'li li *', name)))
  assert.equal(await values(), ['900', 'monospace', '20px', '1px', '2px', '50px'])
  const colours = await coloursOf(page)
  assert.equal([colours.er, colours.ed, colours.shiki], [102, 1, 2])
  await page.click('.bionic-button')
  assert.equal((await values()).slice(2), ['10px', 'normal', '0px', '30px'])
})

test('menus, tabs and contents lists keep their look, also inside main', async (open) => {
  const list = (address) => `<ul><li><a href="${address}">loud</a></li></ul>`
  const html = `${THEME}<main>
    <nav>${md.render('- [loud](/)')}</nav><div class="menu">${list('/')}</div>
    <ul class="menu"><li><a href="/">loud</a></li></ul>
    <article><header><p><a href="/">loud</a></p></header>
      <div class="tabs">${list('#one')}<div>${md.render('In a [calm](/) tab')}</div></div>
      ${list('#top')}<h2><a href="/">loud</a></h2>
      ${md.render('Words and [`calm`](/)\n\n- [`calm`](/)\n\n> [`calm`](/)')}
    </article></main>`
  const page = await open(siteWith(html, { readingMode: ON }))
  const looks = await page
    .locator('a')
    .evaluateAll((all) => all.map((a) => [a.textContent, getComputedStyle(a).color]))
  assert.equal(
    looks.map(([, colour]) => (colour === 'rgb(0, 0, 204)' ? 'loud' : 'calm')),
    looks.map(([text]) => text),
  )
})

const BOLD_THEME = `<style>main :is(b, strong) { display: inline-block; margin: 3px; padding: 2px;
  border: 1px solid; background: red; color: blue; font: italic 900 2em serif; letter-spacing: 2px;
  text-transform: uppercase; text-decoration: underline; text-shadow: 1px 1px; box-shadow: 1px 1px }</style>`

test("a theme's rules for bold text reach no mark, off or on", async (open) => {
  const style = `${BOLD_THEME}<style>:root { --bionic-weight: 400 }</style>`
  const page = await open(pageWith(`${style}<main><p><span>a</span> ${md.renderInline('b')}`))
  const differences = () => {
    const [span, mark] = ['span', '.bionic'].map((name) =>
      getComputedStyle(document.querySelector(name)),
    )
    return [...span].filter((name) => span.getPropertyValue(name) !== mark.getPropertyValue(name))
  }
  assert.equal(await page.evaluate(differences), [])
  await page.click('.bionic-button')
  assert.equal(await page.evaluate(differences), [])
})

test("a copy of the text is under 20 times the page's HTML", async (open) => {
  const html = `<main>${parser({ tag: 'b' }).render(read(POST))}</main>`
  for (const readingMode of [ON, { wholeWords: false }]) {
    const page = await open(siteWith(`${html}<textarea></textarea>`, { readingMode }))
    await page.evaluate(() => {
      getSelection().selectAllChildren(document.querySelector('main'))
      addEventListener(
        'paste',
        (event) => (window.pasted = event.clipboardData.getData('text/html')),
      )
    })
    await page.keyboard.press('Control+c')
    await page.focus('textarea')
    await page.keyboard.press('Control+v')
    const pasted = await page.evaluate(() => window.pasted)
    assert.match(pasted, 'class="bionic"')
    assert.ok(pasted.length < 20 * html.length, `${pasted.length / html.length} times`)
  }
})

function selectorsIn() {
  const below = (rules) =>
    [...rules].flatMap((rule) => [rule.selectorText ?? [], below(rule.cssRules ?? [])].flat())
  return below(document.styleSheets[0].cssRules)
}

/** Whether a combinator follows a `:has()`, in its own selector or in one around it. */
function hasMisplacedHas(selector) {
  const levels = [{}]
  for (const [part] of selector.replace(/\[.*?\]/g, '[]').matchAll(/:has\(|, *|[() >+~]/g)) {
    const level = levels.at(-1)
    if (part.endsWith('(')) levels.push({ passesOn: part !== '(' })
    else if (part === ')') {
      levels.pop()
      levels.at(-1).holdsHas ||= level.passesOn || level.holdsHas
    } else if (part.startsWith(','))
      levels.push({ passesOn: levels.pop().passesOn || level.holdsHas })
    else if (level.holdsHas) return true
  }
  return false
}

test(':has() stands only on the element that a rule styles', async (open) => {
  const bad = ['a:has(b) c', ':not(:has(b), d)>c', 'x, a:is(b:has(c) d)', 'a:has(b) :has(c)']
  assert.equal(bad.filter(hasMisplacedHas), bad)
  for (const url of [pageWith(''), siteWith('')]) {
    const selectors = await (await open(url)).evaluate(selectorsIn)
    assert.ok(selectors.some((selector) => selector.includes(':has(')))
    assert.equal(selectors.filter(hasMisplacedHas), [])
  }
})

test("the head's stylesheet takes the options, and its script finds the rules for on", async (open) => {
  const options = { className: 'x', readingMode: { name: 'focus' } }
  const page = await open(siteWith(parser({ className: 'x' }).render('Words'), options))
  const selectors = (await page.evaluate(selectorsIn)).join()
  assert.equal(selectors.match(/data-bionic(?!-own)[\w-]*|\.bionic(?!-)/g), null)
  const media = () => [...document.styleSheets[0].cssRules].map((rule) => rule.media?.mediaText)
  assert.ok((await page.evaluate(media)).includes('not all'))
  await page.click('.bionic-button')
  assert.is(await styleOf(page, '.x', 'font-weight'), '700')
})

test('highlighted code keeps its kinds of token apart, each at 4.5:1', async (open) => {
  const themes = {
    '#fff': ['#d73a49', '#005cc5', '#032f62', '#6f42c1', '#6a737d'],
    '#24292e': ['#f97583', '#79b8ff', '#9ecbff', '#b392f0', '#6a737d'],
  }
  for (const [ground, colours] of Object.entries(themes)) {
    const tokens = colours.map((colour) => `<span style="color: ${colour}">token</span>`).join('')
    const code = `<pre style="background: ${ground}; color: ${colours[2]}"><code>${tokens}</code></pre>`
    const pieces = await paintedText(
      await open(siteWith(md.render('words') + code, { readingMode: ON })),
      'pre',
    )
    assert.ok(pieces.every(({ isGrey, contrast }) => isGrey && contrast >= 4.5))
    assert.ok(new Set(pieces.map(({ rgb }) => rgb[0] >> 3)).size >= 4)
  }
})

test('an editor, and all inside no-bionic, keep their colours', async (open) => {
  const token = (colour) => `<span style="color: ${colour}">token</span>`
  const dark = (html) => `<pre style="background: #24292e; color: #e1e4e8">${html}</pre>`
  const light = 'style="background: #fff; color: #123"'
  const html = `<style>main code { color: #c00 }</style>${md.render('words')}
    <div id="calm">${dark(`<code>${token('#6a737d')}</code>`)}</div>
    <main>
      ${dark(`<div class="cm-editor" ${light}>a${token('#a11')}</div>`)}
      ${dark(`<div contenteditable ${light}>a${token('#164')}</div>`)}
      <div class="CodeMirror" ${light}><pre>a${token('#708')}</pre></div>
      <div class="no-bionic" ${light}><pre>${token('#708')}</pre><a href="/">a <code>b</code></a></div>
      <p><b class="bionic">1</b>
      <a class="no-bionic" href="/">a</a> <code class="no-bionic">b</code></p>
    </main>`
  const [off, on] = [await open(siteWith(html)), await open(siteWith(html, { readingMode: ON }))]
  assert.equal(await paintedText(on, 'main'), await paintedText(off, 'main'))
  const [{ isGrey, contrast }] = await paintedText(on, '#calm')
  assert.ok(isGrey && contrast >= 4.5)
})

test('a language that gets no marks is not dimmed', async (open) => {
  for (const [language, text, segment, isDimmed] of [
    ['ja', 'これは Markdown です', false, false],
    ['zh-Hans', '使用 Markdown 写作', false, false],
    ['th', 'ใช้ Markdown เขียน', false, false],
    ['ja', 'これは Markdown です', true, true],
    ['th', 'ใช้ Markdown เขียน', true, true],
    ['ko', '이것은 Markdown 입니다', false, true],
    ['en', 'Say 你好 in Markdown', false, true],
  ]) {
    const html = parser({ segment }).render(`${text}\n\nSome <q lang="en">English</q>`)
    const url = siteWith(`<meta charset="utf-8">${html}`, { readingMode: ON }, `lang="${language}"`)
    const pieces = await paintedText(await open(url), 'body')
    const greyOf = (ending) => pieces.find(({ text }) => text.startsWith(ending)).rgb[0]
    const expected = isDimmed ? 51 : 0
    assert.equal(['wn', 'e ', 'sh'].map(greyOf), [expected, expected, 51], `${language} ${segment}`)
  }
})

test('gradient text keeps its look', async (open) => {
  const style = `<style>p { background: linear-gradient(red, blue); background-clip: text }
    .fill { -webkit-text-fill-color: transparent } .colour { color: transparent }</style>`
  const text = md.renderInline('Some *nested* words')
  const page = await open(
    siteWith(`${style}<p class="fill">${text}<p class="colour">${text}`, { readingMode: ON }),
  )
  const fills = await page
    .locator('p, p *')
    .evaluateAll((all) => all.map((element) => getComputedStyle(element).webkitTextFillColor))
  assert.equal([...new Set(fills)], ['rgba(0, 0, 0, 0)'])
})

/** The darkest and the lightest grey in the middle of the floating button, as painted. */
async function buttonRange(page) {
  const png = (await page.locator('[data-bionic-toggle]').screenshot()).toString('base64')
  return page.evaluate(async (png) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` })
    await image.decode()
    const canvas = new OffscreenCanvas(44, 44).getContext('2d')
    canvas.drawImage(image, 0, 0)
    const greens = canvas.getImageData(10, 10, 24, 24).data.filter((_, at) => at % 4 === 1)
    return { ground: greens[0], span: Math.max(...greens) - Math.min(...greens) }
  }, png)
}

test('the button shows its letters in both states, under forced colours too', async (open) => {
  for (const forcedColors of ['none', 'active']) {
    for (const colorScheme of ['light', 'dark']) {
      const page = await open(siteWith(md.render('words')), { forcedColors, colorScheme })
      const off = await buttonRange(page)
      await page.click('[data-bionic-toggle]')
      const on = await buttonRange(page)
      assert.ok(off.span > 120 && on.span > 120 && Math.abs(on.ground - off.ground) > 120)
    }
  }
})

test('the button follows a theme that goes dark by a class', async (open) => {
  const style = '<style>.dark body { background: #111; color: #eee }</style>'
  const page = await open(siteWith(style + md.render('words')))
  assert.is((await buttonRange(page)).ground, 255)
  await page.evaluate(() => document.documentElement.classList.add('dark'))
  const { ground, span } = await buttonRange(page)
  assert.ok(ground < 50 && span > 120)
})

test('under Dark Reader the switch shows its letters, floating and docked', async (open) => {
  for (const colours of ['background: #fff; color: #222', 'background: #111; color: #eee']) {
    for (const container of [undefined, 'nav']) {
      const html = `<style>body { ${colours} }</style><nav>Home</nav>${md.render('words')}`
      const page = await open(siteWith(html, { readingMode: { container } }))
      await page.addScriptTag({ path: join(ROOT, 'node_modules/darkreader/darkreader.js') })
      await page.evaluate(() => window.DarkReader.enable({}))
      await page.waitForFunction(
        () => document.querySelector('.darkreader--sync')?.sheet.cssRules.length,
      )
      const off = await buttonRange(page)
      await page.click('[data-bionic-toggle]')
      const on = await buttonRange(page)
      assert.ok(off.span > 120 && on.span > 120, `${colours}: ${off.span}, ${on.span}`)
      if (!container) assert.ok(on.ground - off.ground > 120)
    }
  }
})

test('--bionic-button-z lifts both buttons over a post that has a z-index', async (open) => {
  const style = '<style>main { position: relative; z-index: 1002; height: 200vh }</style>'
  const html = `${style}<main>${md.render('words')}</main>`
  const page = await open(siteWith(html, { readingMode: ON }))
  const areOnTop = (buttons) =>
    buttons.map((button) => {
      const { x, y, width, height } = button.getBoundingClientRect()
      return document.elementFromPoint(x + width / 2, y + height / 2) === button
    })
  assert.is(await styleOf(page, '.bionic-button', 'z-index'), '15')
  assert.equal(await page.locator('button').evaluateAll(areOnTop), [false, false])
  await page.addStyleTag({ content: ':root { --bionic-button-z: 1003 }' })
  assert.equal(await page.locator('button').evaluateAll(areOnTop), [true, true])
})

test("no button is printed, nor its list item, whatever a theme's rules say", async (open) => {
  const style = '<style>#bar li, #bar button { display: inline-block; padding: 4px }</style>'
  const html = `${style}<ul id="bar"><li>Home</li></ul>${md.render('words')}`
  for (const [container, count] of [
    [undefined, 2],
    ['#bar', 3],
  ]) {
    const page = await open(siteWith(html, { readingMode: { ...ON, container } }))
    const shown = page.locator(':is(button, li)[data-bionic-own]:visible')
    await shown.nth(count - 1).waitFor()
    await page.emulateMedia({ media: 'print' })
    assert.is(await shown.count(), 0)
  }
})

test("nor is a button of the site's own", async (open) => {
  for (const name of ['bionic', 'focus']) {
    const own = `<button data-${name}-toggle>Mode</button><button data-${name}-settings>Type</button>`
    const page = await open(siteWith(own + md.render('words'), { readingMode: { name } }))
    assert.is(await page.locator('button:visible').count(), 2)
    await page.emulateMedia({ media: 'print' })
    assert.is(await page.locator('button:visible').count(), 0)
  }
})

test('at 320 px all text can be scrolled clear of the button', async (open) => {
  const viewport = { width: 320, height: 500 }
  const page = await open(siteWith(md.render('Some words. '.repeat(300))), { viewport })
  await page.evaluate(nextFrame)
  await page.evaluate(() => scrollTo(0, 1e6))
  const [text, button] = await Promise.all(
    ['p', '[data-bionic-toggle]'].map((name) => page.locator(name).boundingBox()),
  )
  assert.ok(text.y + text.height <= button.y)
})

const folder = temporaryFolder({ 'post.html': command([POST]).stdout })
const post = pathToFileURL(join(folder, 'post.html')).href

test("the command's page starts on, offline and without JavaScript too", async (open) => {
  const page = await open(post, { offline: true })
  assert.is(await stateOf(page), 'on')
  const fonts = await page.evaluate(async () =>
    [...(await document.fonts.ready)]
      .filter((font) => font.status === 'loaded')
      .map((font) => font.family),
  )
  assert.equal([...new Set(fonts)], ['KaTeX_Main', 'KaTeX_Math', 'KaTeX_Size2'])
  await page.click('.bionic-button')
  assert.is(await styleOf(page, '.bionic', 'font-weight'), '400')
  assert.is(
    await styleOf(await open(post, { javaScriptEnabled: false }), '.bionic', 'font-weight'),
    '700',
  )
})

test("the command's page fits a phone", async (open) => {
  const page = await open(post, { viewport: { width: 320, height: 600 } })
  assert.is(await page.evaluate(() => document.documentElement.scrollWidth), 320)
})

test("the command's page is readable in light and dark", (open) =>
  assertReadable(open, post, 'main'))

test.run()
