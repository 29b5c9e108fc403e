import { stripBionic } from 'markdown-it-bionic'
import bionic from 'markdown-it-bionic/eleventy'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { browserSuite, serve, stateOf, styleOf } from '../support/browser.js'
import { assertReadable } from '../support/contrast.js'
import { ROOT, read, snippets } from '../support/files.js'
import { MATHJAX, checkFormulas } from '../support/mathjax.js'
import { buildEleventy, project } from '../support/sites.js'

const HEAD_TAGS = /<style data-reading-mode[^]*?<\/script>/
const site = buildEleventy(project({}, 'eleventy-blog'))

/** Builds `files` with a CommonJS config whose function has `body`. */
function build(body, files) {
  const config = `const bionic = require('markdown-it-bionic/eleventy')
    module.exports = async (config) => { ${body} }`
  return buildEleventy(project({ 'eleventy.config.cjs': config, ...files }))
}

test('marks posts, and follows front matter and directory data', () => {
  assert.match(read(site, 'posts/causeway/index.html'), '<b class="bionic">isla</b>nd')
  assert.not.match(read(site, 'posts/notice/index.html'), 'class="bionic"')
  assert.not.match(read(site, 'poems/slack-water/index.html'), 'class="bionic"')
})

test('the stripBionic filter serves excerpts and descriptions', () => {
  assert.match(read(site, 'index.html'), '<strong>leave before you want to</strong>. The sand')
  assert.match(read(site, 'posts/causeway/index.html'), 'content="The road to the island is')
})

test('feeds are those of a site without the plugin', () => {
  const feeds = `const { feedPlugin } = await import('@11ty/eleventy-plugin-rss')
    for (const type of ['atom', 'rss', 'json']) {
      const metadata = { base: 'https://example.com/' }
      config.addPlugin(feedPlugin, { type, outputPath: '/' + type + '.txt', collection: { name: 'posts' }, metadata })
    }`
  const files = {
    'post.md':
      '---\ntags: posts\ndate: 2026-01-01\n---\nA "quoted" [link](/a), <b>bold</b> & `<b class="x">`',
    'own.njk': `---\npermalink: own.xml\n---\n<feed>{% for post in collections.posts %}
      <a><![CDATA[{{ post.content | safe }}]]></a><b>{{ post.content }}</b>
      <c>{{ post.content | renderTransforms(post.data.page) }}</c>
      <d>{{ post.content | renderTransforms(post.data.page, 'https://example.com/') | truncate(30) }}</d>{% endfor %}</feed>`,
    'own.liquid': `---\npermalink: own.txt\n---\n{{ collections.posts[0].content | escape }}`,
  }
  const plain = build(feeds, files)
  for (const body of [
    `config.addPlugin(bionic); ${feeds}`,
    `${feeds}; config.addPlugin(bionic, { tag: 'strong', className: 'a&b c' })`,
  ]) {
    const marked = build(body, files)
    assert.match(read(marked, 'post/index.html'), /">quot<\/\w+>ed/)
    for (const name of ['atom.txt', 'rss.txt', 'json.txt', 'own.xml', 'own.txt']) {
      assert.match(read(plain, name), 'quoted')
      assert.is(read(marked, name), read(plain, name))
    }
  }
})

test('marks in an attribute reach no feed, and samples of marks stay', () => {
  const setUp = `const { feedPlugin } = await import('@11ty/eleventy-plugin-rss')
    for (const type of ['atom', 'json']) {
      const metadata = { base: 'https://example.com/' }
      config.addPlugin(feedPlugin, { type, outputPath: '/' + type + '.txt', collection: { name: 'posts' }, metadata })
    }
    const md = require('markdown-it')({ html: true })
    const { escapeHtml } = md.utils
    const picture = (caption) => \`<img src="/a.png" alt="\${escapeHtml(md.renderInline(caption))}">\`
    md.renderer.rules.image = (tokens, at) =>
      picture(tokens[at].content) + \`<img src="/b.png" title="\${md.renderInline('Not escaped')}">\`
    md.renderer.rules.fence = (tokens, at) => {
      const code = escapeHtml(tokens[at].content)
      return \`<pre>\${code.replace('class', '<i>class</i>')}</pre><button data-code="\${code}"></button>\`
    }
    config.setLibrary('md', md)
    config.addShortcode('picture', picture)`
  const each = (entry) => `{% for post in collections.posts %}${entry}{% endfor %}`
  const feed = (name, text) => ({ [`${name}.njk`]: `---\npermalink: ${name}.txt\n---\n${text}` })
  const post = (text) => `---\ntags: posts\ndate: 2026-01-01\n---\n${text}`
  const files = {
    'rule.md': post('Words ![Harbour lights](a.png)\n\n~~~\n<b class="bionic">Rea</b>d\n~~~'),
    'shortcode.md': post('{% picture "Evening tide" %} and `<b class="bionic">Sam</b>ple`'),
    'template.njk': post('{% picture "Morning tide" %}'),
    ...feed('cdata', each('<a><![CDATA[{{ post.content | safe }}]]></a>')),
    ...feed('xhtml', each('<div>{{ post.content | safe }}</div>')),
    ...feed('escaped', each('<a>{{ post.content }}</a>')),
    ...feed('list', `[${each('{{ post.content | dump | safe }},')}""]`),
  }
  const [marked, plain] = [`${setUp}; config.addPlugin(bionic)`, setUp].map((body) =>
    build(body, files),
  )
  assert.match(read(marked, 'rule/index.html'), '<b class="bionic">Wor</b>ds')
  for (const name of ['cdata', 'xhtml', 'escaped', 'list', 'atom', 'json']) {
    assert.match(read(plain, `${name}.txt`), /Harbour lights[^]*Not escaped[^]*bionic/)
    assert.is(read(marked, `${name}.txt`), read(plain, `${name}.txt`), name)
  }
})

test('works with a library given by setLibrary, before or after it', () => {
  const library = `config.setLibrary('md', require('markdown-it')({ typographer: true }))`
  const plugin = 'config.addPlugin(bionic, { readingMode: false })'
  for (const body of [`${library}; ${plugin}`, `${plugin}; ${library}`]) {
    const html = read(build(body, { 'index.md': '"to"' }), 'index.html')
    assert.is(html, '<p>“<b class="bionic">to</b>”</p>\n')
  }
})

test('the tags go last in the head, however that is written', () => {
  const pages = {
    'full.html': '<!doctype html><html><head><meta content="a>b"><title>t</title>\n|</head><body>',
    'decoys.html': '<!-- </head> --><HTML><HEAD><script>"</head>"</script>|</HEAD>',
    'implied.html': '<!DOCTYPE html><meta charset=utf-8>|<header>x</header>',
    'xml.html': '<?xml version="1.0"?>\n<!DOCTYPE html>\n<html><head>|</head><body>',
    'long.html': `<!doctype html><title>${'a > b '.repeat(999)}</title><link>|<p>`,
    'no-layout.md': '|to',
    'fragment.html': '<p>to</p>',
  }
  const files = Object.entries(pages).map(([name, text]) => [name, text.replace('|', '')])
  const built = build('config.addPlugin(bionic)', {
    ...Object.fromEntries(files),
    'unwritten.md': '---\npermalink: false\n---\n{{ nothing | stripBionic }}',
  })
  for (const [name, expected] of Object.entries({ ...pages, 'no-layout.md': '|<p>to</p>\n' })) {
    const html = read(built, name.replace(/\.\w+$/, ''), 'index.html')
    assert.is(stripBionic(html.replace(HEAD_TAGS, '|')), expected)
  }
})

test('a mark survives only in body text, and no other byte changes', () => {
  const filter = `const md = require('markdown-it')()
    config.setLibrary('md', md)
    config.addFilter('md', (text) => md.renderInline(text))`
  const page = `{% set text = 'Tide "tables"' | md %}<!DOCTYPE html><HTML><head><title>{{ text | safe }}</title>
    <meta name=description content="{{ text | safe }}"><meta name='other' content='{{ text }}'>
    <script type="application/ld+json">{ "name": {{ text | dump | safe }} }</script></head>
    <body><!-- {{ text | safe }} --><img alt="{{ text | safe }}"><textarea>{{ text | safe }}</textarea>
    <select><option>{{ text | safe }}</select><svg><text>{{ text | safe }}</text></svg>
    <code title='&lt;b class="bionic"&gt;Rea&lt;/b&gt;'>&lt;b class="bionic"&gt;Rea&lt;/b&gt;</code><p>|{{ text | safe }}|`
  const [plain, marked] = [filter, `${filter}; config.addPlugin(bionic)`].map((body) =>
    read(build(body, { 'index.njk': page, 'post.md': '' }), 'index.html')
      .replace(HEAD_TAGS, '')
      .split('|'),
  )
  assert.is(marked[0], plain[0])
  assert.is(marked[1], '<b class="bionic">Tid</b>e &quot;<b class="bionic">tabl</b>es&quot;')
})

test('a foreignObject keeps its marks', () => {
  const post = 'A <svg><g><foreignObject>Hello</foreignObject></g></svg>'
  const built = build('config.addPlugin(bionic)', { 'post.md': post })
  assert.match(read(built, 'post/index.html'), '<foreignObject><b class="bionic">Hel</b>lo')
})

test('a minifier leaves no mark in a feed', () => {
  const body = `config.addPlugin(bionic)
    const { minify } = require('html-minifier-terser')
    config.addTransform('minify', (html, path) => path.endsWith('.html') ? minify(html, { removeAttributeQuotes: true }) : html)`
  const built = build(body, {
    'post.md': '---\ntags: posts\n---\nWords',
    'feed.njk': `---\npermalink: feed.xml\n---\n{% for post in collections.posts %}{{ post.content | renderTransforms(post.data.page) }}{% endfor %}`,
  })
  assert.match(read(built, 'post/index.html'), /<style data-reading-mode[^]*<b class=bionic>Wor/)
  assert.is(read(built, 'feed.xml').trim(), '&lt;p&gt;Words&lt;/p&gt;')
})

test('a page is known by its content or its name', () => {
  const file = (name, text) => `---\npermalink: ${name}\n---\n${text}`
  const roots = ['feed', 'urlset', 'rdf:RDF']
  const prologue = '<?php if ($a > 1) echo "<p>" ?>\n\n<!doctype html>'
  const built = build('config.addPlugin(bionic)', {
    'a.md': file('a.php', 'Words'),
    'b.md': file('b.cgi', `${prologue}\n\nWords`),
    'c.md': file('c.php', '<rss>\n\nWords'),
    ...Object.fromEntries(
      roots.map((root, at) => [
        `${at}.njk`,
        file(`${at}.php`, `<${root}><p><b class="bionic">Wor</b>ds`),
      ]),
    ),
    'd.11ty.cjs': `exports.data = { permalink: 'd.html' }; exports.render = () => Buffer.from('<p>a')`,
  })
  const shown = (name) =>
    read(built, name)
      .replace(HEAD_TAGS, '|')
      .replace(/<b class="bionic">|<\/b>/g, '*')
  assert.is(shown('a.php'), '|<p>*Wor*ds</p>\n')
  assert.is(shown('b.cgi'), `${prologue.replace('\n', '')}|\n<p>*Wor*ds</p>\n`)
  assert.is(shown('c.php'), '<rss>\n<p>Words</p>\n')
  roots.forEach((root, at) => assert.match(shown(`${at}.php`), /^[^|*]*<p>Words/, root))
  assert.is(shown('d.html'), '<p>a')
})

test("Markdown that a page renders takes the page's choice", () => {
  const page = (choice) =>
    `---\nbionic: ${choice}\n---\n{% renderTemplate "md" %}Some words{% endrenderTemplate %}`
  for (const enabled of [true, false]) {
    const body = `config.addPlugin((await import('@11ty/eleventy')).RenderPlugin)
      config.addPlugin(bionic, { enabled: ${enabled} })`
    const built = build(body, { 'off.njk': page(false), 'own.njk': page('{ saccade: 2 }') })
    assert.is(read(built, 'off/index.html'), '<p>Some words</p>\n')
    assert.match(read(built, 'own/index.html'), '<b class="bionic">Som</b>e words')
  }
})

test('a computed choice outranks the data', () => {
  const built = build(`config.addPlugin(bionic); config.addGlobalData('bionic', false)`, {
    'index.md': '---\neleventyComputed:\n  bionic: true\n---\nWords',
  })
  assert.match(read(built, 'index.html'), '<b class="bionic">Wor</b>')
})

test("Eleventy's own immediate option is accepted", () => {
  const plugin = 'config.addPlugin(bionic, { immediate: true, readingMode: false })'
  assert.is(
    read(build(plugin, { 'index.md': 'to' }), 'index.html'),
    '<p><b class="bionic">to</b></p>\n',
  )
})

test("the docs' cures give what a site without the plugin gives", () => {
  const [template, config] = snippets('docs/eleventy.md').slice(1, 3)
  const files = (page) => ({
    'post.md': `---\ntags: posts\n---\n${'The neap tide *turns* at noon. '.repeat(9)}`,
    'index.njk': `{% for post in collections.posts %}${page}{% endfor %}`,
  })
  const plainTemplate = template.replaceAll('| stripBionic ', '')
  const rewriting = `config.addTransform('glossary', (html) =>
    html.replaceAll('neap tide', '<a href="/glossary/">$&</a>'))`
  const [cured, plain] = [
    [config, template],
    [config.replace('eleventyConfig.addPlugin(bionic)', ''), plainTemplate],
  ].map(([text, page]) => buildEleventy(project({ 'eleventy.config.js': text, ...files(page) })))
  const uncured = build(`config.addPlugin(bionic); ${rewriting}`, files(plainTemplate))

  const lines = (site) => read(site, 'index.html').replace(HEAD_TAGS, '').trim().split(/\n+/)
  assert.equal(lines(cured), lines(plain))
  assert.is(lines(plain).length, 3)
  for (const line of lines(plain)) assert.not(lines(uncured).includes(line), line)

  const post = (site) => read(site, 'post/index.html').replace(HEAD_TAGS, '')
  assert.is(stripBionic(post(cured)), post(build(rewriting, files(''))))
  assert.match(post(cured), /<b class="bionic">Th<\/b>e <a href="\/glossary\/">/)
  assert.not.match(post(uncured), 'glossary')
})

test('another parser is refused by name', () => {
  const body = `config.setLibrary('md', { render: (text) => text }); config.addPlugin(bionic)`
  assert.throws(() => build(body, { 'a.md': 'Text' }), /setLibrary\("md"\) is not markdown-it/)
})

test('bad options throw by name, and so does a bad page', () => {
  assert.throws(() => bionic({}, { readingMode: 'on' }), /readingMode must be an object or false/)
  assert.throws(() => bionic({}, { frontMatter: {} }), /unknown option frontMatter/)
  assert.throws(
    () => build('config.addPlugin(bionic)', { 'a.md': '---\nbionic: maybe\n---\nText' }),
    /"bionic" of .\/a.md must be/,
  )
})

test.run()

const inBrowser = browserSuite('in a browser')
const url = await serve(site)

inBrowser(
  "the layout's own toggle works, and the choice follows to the next page",
  async (open) => {
    const built = build('config.addPlugin(bionic)', {
      '_includes/page.njk':
        '<!doctype html><button data-bionic-toggle></button>{{ content | safe }}',
      'index.md': '---\nlayout: page.njk\n---\n[Onward](/next/)',
      'next.md': '---\nlayout: page.njk\n---\nText',
    })
    const page = await open(await serve(built))
    await page.click('[data-bionic-toggle]')
    await page.getByRole('link', { name: 'Onward' }).click()
    await page.waitForURL('**/next/')
    assert.is(await styleOf(page, '.bionic', 'font-weight'), '700')
    assert.is(await page.getAttribute('[data-bionic-toggle]', 'aria-pressed'), 'true')
    assert.is(await page.locator('.bionic-button').count(), 0)
  },
)

inBrowser(
  'the example has buttons in reach, only where they work, and prints all its code',
  async (open) => {
    const viewport = { width: 320, height: 400 }
    assert.is(await (await open(url, { viewport })).locator('button').count(), 0)

    const page = await open(`${url}/posts/causeway/`, { viewport })
    await page.evaluate(() => scrollTo(0, document.body.scrollHeight / 2))
    const { y, height } = await page.locator('[data-bionic-toggle]').boundingBox()
    assert.ok(y > 0 && y + height < viewport.height)

    const isCutOff = () => page.locator('pre').evaluate((pre) => pre.scrollWidth > pre.clientWidth)
    assert.is(await isCutOff(), true)
    await page.emulateMedia({ media: 'print' })
    assert.is(await isCutOff(), false)
  },
)

inBrowser('option values stay text, and the stylesheet follows them', async (open) => {
  const text = `1</script></style>"'&amp; $& <!--`
  const options = { className: text, readingMode: { name: 'focus', label: text, initial: 'on' } }
  const built = build(`config.addPlugin(bionic, ${JSON.stringify(options)})`, {
    'index.md': 'Text',
  })
  const page = await open(await serve(built))
  assert.is(await page.innerText('body'), 'Text')
  assert.is(await styleOf(page, 'b', 'font-weight'), '700')
  await page.getByRole('button', { name: text, exact: true }).click()
  assert.is(await stateOf(page, 'focus'), 'off')
  assert.is(await styleOf(page, 'b', 'font-weight'), '400')
})

inBrowser('MathJax finds as many formulas as in the plain build, off and on', async (open) => {
  const files = {
    '_includes/page.njk': `<!doctype html><meta charset="utf-8"><main>{{ content | safe }}</main>${MATHJAX}`,
    'index.md': `---\nlayout: page.njk\n---\n${read(ROOT, 'fixtures/posts/harmonics.md')}`,
    'mathjax.js': read(ROOT, 'node_modules/mathjax-full/es5/tex-svg.js'),
  }
  const copy = `config.addPassthroughCopy('mathjax.js')`
  const sites = [`${copy}; config.addPlugin(bionic)`, copy].map((body) => build(body, files))
  await checkFormulas(open, ...sites, 'index.html')
})

inBrowser('text is readable in light and dark', (open) =>
  assertReadable(open, `${url}/posts/causeway/`, 'main'),
)

inBrowser.run()
