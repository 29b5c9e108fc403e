// What users' programs and stored data rely on. A release adds to this file and takes nothing out.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import bionic from 'markdown-it-bionic'
import { createReadingMode } from 'markdown-it-bionic/client'
import eleventy from 'markdown-it-bionic/eleventy'
import frontMatter from 'markdown-it-bionic/front-matter'
import { withBionic } from 'markdown-it-bionic/vitepress'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { command } from './support/command.js'
import { ROOT, read } from './support/files.js'
import { parser, plainParser } from './support/markdown.js'

const require = createRequire(import.meta.url)

const ENTRIES = {
  '': {
    exports: ['default', 'stripBionic'],
    types: 'BionicOptions PageOptions BionicEnv Fixation',
  },
  '/front-matter': { exports: ['default', 'FrontMatterError'], types: 'FrontMatterOptions' },
  '/client': {
    exports: ['createReadingMode'],
    types: 'ReadingMode ReadingModeOptions ReadingState ReaderSettings PanelLabels Locale',
  },
  '/vitepress': { exports: ['withBionic'], types: 'VitePressOptions' },
  '/eleventy': { exports: ['default'], types: 'SiteOptions' },
  '/hexo': { exports: ['default'], types: 'SiteOptions' },
  '/vuepress': { exports: ['default'], types: 'SiteOptions' },
  '/vue': { exports: ['default'], types: 'BionicOptions' },
  '/site': { exports: ['headTags', 'headHtml', 'cleanFeed'], types: 'HeadTag SiteOptions' },
}
const PAGE_OPTIONS = { fixation: 2, shortWords: 1, saccade: 2, skip: ['li'], segment: true }
const OPTIONS = { ...PAGE_OPTIONS, enabled: true, tag: 'i', className: 'x', maxLength: 99 }
const FILTER = { keep: ['a', 'b'], remove: ['b'], set: { c: 3 }, transform: (data) => data }
const LABELS = `settings strength strength1 strength2 strength3 interval interval1 interval2 interval3
  dim size spacing spacing0 spacing1 spacing2 reset close`
const MODE_OPTIONS = {
  name: 'focus',
  shortcut: 'alt+f',
  initial: 'on',
  button: true,
  container: 'nav',
  label: 'Focus',
  calm: false,
  className: 'x',
  wholeWords: true,
  settings: true,
  locales: { de: { label: 'Fokus', labels: { size: 'Größe' } } },
  labels: Object.fromEntries(LABELS.split(/\s+/).map((name) => [name, name])),
}
const METHODS = ['get', 'set', 'toggle', 'subscribe', 'dispose', 'getSettings', 'setSettings']
const FLAGS = `-o=out --out-dir=out --fragment --no-html --staged --fixation=2 --short-words=1
  --saccade=2 --skip=li --segment --opt-in --tag=b --class-name=x --max-length=99 -h -v --version
  --force --add --math=brackets,kramdown`
const PROPERTIES = `weight dim font size letter-spacing word-spacing line-height link-color
  code-color button-x button-y button-z`

test('entries and their exports, as ESM and as CommonJS', async () => {
  for (const [path, { exports, types }] of Object.entries(ENTRIES)) {
    const name = `markdown-it-bionic${path}`
    for (const entry of [await import(name), require(name)]) {
      for (const key of exports) assert.type(entry[key], 'function', `${name} ${key}`)
    }
    assert.type(require(name), exports.includes('default') ? 'function' : 'object')
    const declarations = read(ROOT, `dist${path || '/index'}.d.ts`)
    for (const type of types.split(' ')) assert.match(declarations, new RegExp(`\\b${type}\\b`))
  }
})

test("the names of the error, and of the plugin for Eleventy's hasPlugin", async () => {
  assert.is(require('markdown-it-bionic/front-matter').FrontMatterError.name, 'FrontMatterError')
  const name = 'markdown-it-bionic/eleventy'
  for (const plugin of [(await import(name)).default, require(name)]) {
    assert.is(plugin.name, 'eleventyBionic')
  }
})

test('files in dist that sites copy or link', () => {
  for (const name of ['style.css', 'switch.js']) {
    assert.is(require.resolve(`markdown-it-bionic/${name}`), join(ROOT, 'dist', name))
  }
  // Browsers load these two with no bundler.
  for (const name of ['index.js', 'client.js'])
    assert.not.match(read(ROOT, 'dist', name), /^import/m)
  assert.equal(require('markdown-it-bionic/package.json').bin, {
    'markdown-it-bionic': 'dist/cli.js',
  })
})

test('options', () => {
  const html = '<i class="x">readi</i>ng two <i class="x">wor</i>ds'
  assert.is(parser(OPTIONS).renderInline('reading two words', { bionic: PAGE_OPTIONS }), html)
  const env = {}
  plainParser().use(frontMatter, FILTER).render('---\na: 1\nb: 2\n---\n', env)
  assert.equal(env.frontmatter, { a: 1, c: 3 })
  const mode = createReadingMode(MODE_OPTIONS)
  for (const method of METHODS) assert.type(mode[method], 'function')

  const site = { ...OPTIONS, readingMode: MODE_OPTIONS }
  assert.ok(withBionic({}, { ...site, frontMatter: FILTER }).head.length)
  const calls = []
  const record = (method) => (name) => calls.push(`${method} ${name}`)
  eleventy(new Proxy({}, { get: (_, method) => record(method) }), { ...site, assets: '/x/' })
  assert.ok(calls.includes('addFilter stripBionic'))
})

test('the rule, its tokens and the class that opts out', () => {
  const md = plainParser().use(bionic)
  assert.equal(
    md.parseInline('to', {})[0].children.map(({ type, attrs }) => [type, attrs]),
    [
      ['strong_open', [['class', 'bionic']]],
      ['text', null],
      ['strong_close', null],
    ],
  )
  assert.is(md.renderInline('<i class="no-bionic">to</i>'), '<i class="no-bionic">to</i>')
  assert.is(md.disable('bionic').renderInline('to'), 'to')
})

test('flags', () => {
  const flags = FLAGS.split(/\s+/)
  const { status, stdout } = command([...flags, '--help'])
  assert.is(status, 0)
  for (const flag of flags) assert.match(stdout, new RegExp(` ${flag.split('=')[0]}\\b`))
})

test('custom properties', () => {
  for (const name of PROPERTIES.split(/\s+/)) {
    assert.match(read(ROOT, 'dist/style.css'), new RegExp(`var\\( ?--bionic-${name}`))
  }
})

test.run()
