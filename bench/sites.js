// What the plugin adds to a whole site's build.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { install } from '../fixtures/hosts/support.js'
import { filesIn } from '../test/support/command.js'
import { read } from '../test/support/files.js'
import { buildEleventy, buildVitePress, node, project } from '../test/support/sites.js'
import { spread } from './measure.js'
import { BLOG_POSTS, PROSE_PAGES, SITE_PAGES } from './workloads.js'

const ROUNDS = 3
/** Each site also gets this page, with few marks. */
const SHORT_PAGE = '# Tides\n\nThe clock on the kitchen wall shows the tide.'

/** For a config: leaves the time and memory that the build's process took in a file. */
const ON_EXIT = `process.on('exit', () => writeFileSync('usage.json', JSON.stringify({
  cpu: process.cpuUsage(), clock: process.uptime(), peak: process.resourceUsage().maxRSS * 1024 })))`
const RECORD_USAGE = `import { writeFileSync } from 'node:fs'\n${ON_EXIT}`

const eleventy = (options) => ({
  build: buildEleventy,
  files: (hasPlugin) => ({
    'eleventy.config.js': `${RECORD_USAGE}
      ${hasPlugin ? `import bionic from 'markdown-it-bionic/eleventy'` : ''}
      export default (config) => {
        ${hasPlugin ? `config.addPlugin(bionic, ${JSON.stringify(options)})` : ''}
        config.addGlobalData('layout', 'page.liquid')
      }`,
    '_includes/page.liquid': '<!doctype html><title>Page</title><main>{{ content }}</main>',
  }),
})

const HEXO = {
  tools: () => install('hexo'),
  folder: 'source/_posts/',
  build: (folder) => (
    node(folder, 'node_modules/hexo/bin/hexo', 'generate'),
    join(folder, 'public')
  ),
  files: (hasPlugin) => ({
    'package.json': JSON.stringify({
      hexo: { version: '8.1.2' },
      dependencies: { 'hexo-renderer-markdown-it': '*', 'hexo-renderer-stylus': '*' },
    }),
    '_config.yml': 'theme: next',
    'scripts/bench.js': `const { writeFileSync } = require('node:fs')
      ${ON_EXIT}
      ${hasPlugin ? `require('markdown-it-bionic/hexo')(hexo)` : ''}`,
  }),
}

const vitePress = (options) => ({
  build: buildVitePress,
  files: (hasPlugin) => ({
    '.vitepress/config.js': `${RECORD_USAGE}
      import { withBionic } from 'markdown-it-bionic/vitepress'
      const site = { ignoreDeadLinks: true }
      export default ${hasPlugin ? `withBionic(site, ${JSON.stringify(options)})` : 'site'}`,
  }),
})

const BUILDS = [
  ['Eleventy', eleventy({}), SITE_PAGES],
  ['VitePress', vitePress({}), SITE_PAGES],
  ['VitePress with assets', vitePress({ assets: '/bionic/' }), SITE_PAGES],
  ['VitePress, prose', vitePress({}), PROSE_PAGES],
  ['Eleventy', eleventy({}), BLOG_POSTS],
  ['Eleventy with assets', eleventy({ assets: '/bionic/' }), BLOG_POSTS],
  ['Hexo with NexT', HEXO, BLOG_POSTS],
]

function measureBuild({ build, files, folder: posts = '' }, texts, tools, hasPlugin) {
  const pages = texts.map((text, index) => [`${posts}page-${index}.md`, text])
  pages.push([`${posts}short.md`, SHORT_PAGE])
  const folder = project({ ...Object.fromEntries(pages), ...files(hasPlugin) }, undefined, tools)
  const site = build(folder)
  const { cpu, clock, peak } = JSON.parse(read(folder, 'usage.json'))
  const sizeOf = (name) => gzipSync(readFileSync(join(site, name))).length
  const names = filesIn(site)
  const bytes = names.reduce((sum, name) => sum + sizeOf(name), 0)
  const shortPage = sizeOf(names.find((name) => /short(\/index)?\.html$/.test(name)))
  return { seconds: (cpu.user + cpu.system) / 1e6, clock, peak, bytes, shortPage }
}

export function measureSites() {
  return BUILDS.map(([host, setUp, texts]) => {
    console.error(`Building ${texts.length} pages with ${host}`)
    const tools = setUp.tools?.()
    const pairs = Array.from({ length: ROUNDS }, () =>
      [false, true].map((hasPlugin) => measureBuild(setUp, texts, tools, hasPlugin)),
    )
    return {
      host,
      pages: texts.length,
      plainSeconds: spread(pairs.map(([plain]) => plain.seconds)).median,
      time: spread(pairs.map(([plain, marked]) => marked.seconds / plain.seconds)),
      clock: spread(pairs.map(([plain, marked]) => marked.clock / plain.clock)),
      plainPeak: spread(pairs.map(([plain]) => plain.peak)).median,
      memory: spread(pairs.map(([plain, marked]) => marked.peak / plain.peak)),
      gzipped: pairs[0][1].bytes / pairs[0][0].bytes,
      shortPageGrowth: pairs[0][1].shortPage - pairs[0][0].shortPage,
    }
  })
}
