import { runInNewContext } from 'node:vm'
import { transformSync } from 'esbuild'
import { minify } from 'html-minifier-terser'
import { stripBionic } from 'markdown-it-bionic'
import { cleanFeed, headHtml, headTags } from 'markdown-it-bionic/site'
import { withBionic } from 'markdown-it-bionic/vitepress'
import vue from 'markdown-it-bionic/vue'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { command } from '../support/command.js'
import { parser, plainParser } from '../support/markdown.js'

const { escapeHtml } = plainParser().utils
const POST = 'It is a\n"quoted" <b>bold</b> sample: `<b class="bionic">Rea</b>ding`'

const FEEDS = {
  cdata: (html) => `<item><![CDATA[${html}]]></item>`,
  escaped: (html) => `<content type="html">${escapeHtml(html)}</content>`,
  xhtml: (html) => `<content type="xhtml"><div>${html}</div></content>`,
  both: (html) => `<a><![CDATA[${html}]]></a><b>${escapeHtml(html)}</b>`,
  json: (html) => JSON.stringify({ html, text: html.replace(/<.*?>/g, '') }),
  safeJson: (html) => JSON.stringify([html]).replaceAll('<', '\\u003c').replaceAll('/', '\\/'),
  escapedJson: (html) => JSON.stringify({ html: escapeHtml(html) }),
}

test('cleanFeed gives the plain feed, and keeps a sample of a mark', () => {
  for (const [name, feedOf] of Object.entries(FEEDS)) {
    const plain = feedOf(plainParser().render(POST))
    for (const options of [undefined, { tag: 'b' }, { tag: 'i', className: 'a&b "c"' }]) {
      for (const md of [parser(options), plainParser().use(vue, options)]) {
        assert.is(cleanFeed(feedOf(md.render(POST)), options), plain, name)
      }
    }
  }
})

test("cleanFeed keeps an author's span that has the marks' class", () => {
  const source = 'A <span class="accent">red word</span> and <span class="accent">T</span>he rest'
  const className = 'accent'
  for (const [name, feedOf] of Object.entries(FEEDS)) {
    for (const tag of ['strong', 'b', 'span']) {
      const feed = feedOf(parser({ tag, className }).render(source))
      assert.is(cleanFeed(feed, { className }), feedOf(plainParser().render(source)), name)
    }
  }
})

test("cleanFeed keeps an author's span in a feed that has no marks", () => {
  for (const feedOf of Object.values(FEEDS)) {
    const feed = feedOf('<p>Only <span class="accent">42</span></p>')
    assert.is(cleanFeed(feed, { className: 'accent' }), feed)
  }
})

test('cleanFeed takes a mark out of an attribute, also beside a huge data URL', () => {
  const picture = (alt) => `<p><img alt="${escapeHtml(alt)}" src="data:,${'A'.repeat(9e6)}"></p>`
  for (const [name, feedOf] of Object.entries(FEEDS)) {
    const cleaned = cleanFeed(feedOf(picture('<b class="bionic">Ti</b>de')))
    assert.ok(cleaned === feedOf(picture('Tide')), name)
  }
})

test('marks are known as minifiers write them', async () => {
  const settings = {
    removeAttributeQuotes: true,
    sortClassName: true,
    decodeEntities: true,
    quoteCharacter: "'",
  }
  for (const className of ['bionic', 'z a', 'a&b']) {
    const options = { tag: 'b', className }
    const [marked, plain] = await Promise.all(
      [parser(options), plainParser()].map((md) => minify(md.render('Some words'), settings)),
    )
    assert.is.not(marked, plain)
    assert.is(stripBionic(marked, options), plain)
    assert.is(cleanFeed(escapeHtml(marked), options), escapeHtml(plain))
  }
  const others = '<b class=bionics>a</b><b class="bionic x">b</b>'
  assert.is(stripBionic(others), others)
})

test('VitePress and the command have the tags of the toolkit', () => {
  assert.equal(withBionic({}).head.slice(0, 2), headTags())
  assert.ok(
    command('', { input: 'Text' }).stdout.includes(headHtml({ readingMode: { initial: 'on' } })),
  )
  assert.equal([headTags({ readingMode: false }), headHtml({ readingMode: false })], [[], ''])
})

test('the tags hold no option as markup, for hosts that escape nothing', () => {
  const label = `</script><!--"'&amp;`
  const [[, styleAttributes], [, attributes, script]] = headTags({ readingMode: { label } })
  assert.equal(Object.values({ ...styleAttributes, ...attributes }), [''])
  assert.not.match(script, /<\/script|<!--/)
  const literal = script.slice(script.lastIndexOf('})(') + 2)
  assert.is(JSON.parse(runInNewContext(literal)).label, label)
})

test('the tags hold no pattern for replace, and the script means what it did', () => {
  const printed = (script) => transformSync(script, { minifyWhitespace: true }).code
  for (const settings of [true, false]) {
    const options = { readingMode: { settings, label: "$$ $& $' $` \\$&" } }
    const html = headHtml(options)
    assert.ok('<head>'.replace('<head>', html) === html)
    const [, [, , script]] = headTags(options)
    assert.ok(printed(script) === printed(script.replaceAll('\\u0024', () => '$')))
  }
})

test('bad input throws by name', () => {
  assert.throws(() => headTags({ mode: 1 }), /unknown option mode/)
  assert.throws(() => cleanFeed('', { fixation: 9 }), /fixation must be/)
  assert.throws(() => cleanFeed(Buffer.from('')), /the feed must be a string/)
})

test.run()
