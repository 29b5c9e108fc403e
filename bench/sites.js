// What the plugin adds to a whole site's build.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { filesIn } from '../test/support/command.js'
import { read } from '../test/support/files.js'
import { buildEleventy, buildVitePress, project } from '../test/support/sites.js'
import { spread } from './measure.js'
import { SITE_PAGES } from './workloads.js'

const ROUNDS = 3

/** For the top of a config: leaves the CPU time of the build's process in a file. */
const RECORD_TIME = `import { writeFileSync } from 'node:fs'
  process.on('exit', () => writeFileSync('time.json', JSON.stringify(process.cpuUsage())))`

const HOSTS = {
  Eleventy: {
    build: buildEleventy,
    files: (hasPlugin) => ({
      'eleventy.config.js': `${RECORD_TIME}
        ${hasPlugin ? `import bionic from 'markdown-it-bionic/eleventy'` : ''}
        export default (config) => {
          ${hasPlugin ? 'config.addPlugin(bionic)' : ''}
          config.addGlobalData('layout', 'page.liquid')
        }`,
      '_includes/page.liquid': '<!doctype html><title>Page</title><main>{{ content }}</main>',
    }),
  },
  VitePress: {
    build: buildVitePress,
    files: (hasPlugin) => ({
      '.vitepress/config.js': `${RECORD_TIME}
        import { withBionic } from 'markdown-it-bionic/vitepress'
        export default ${hasPlugin ? 'withBionic' : ''}({ ignoreDeadLinks: true })`,
    }),
  },
}

function measureBuild({ build, files }, hasPlugin) {
  const pages = SITE_PAGES.map((text, index) => [`page-${index}.md`, text])
  const folder = project({ ...Object.fromEntries(pages), ...files(hasPlugin) })
  const site = build(folder)
  const { user, system } = JSON.parse(read(folder, 'time.json'))
  const sizes = filesIn(site).map((name) => gzipSync(readFileSync(join(site, name))).length)
  return { seconds: (user + system) / 1e6, bytes: sizes.reduce((sum, size) => sum + size) }
}

export function measureSites() {
  return Object.entries(HOSTS).map(([host, setUp]) => {
    console.error(`Building with ${host}`)
    const pairs = Array.from({ length: ROUNDS }, () =>
      [false, true].map((hasPlugin) => measureBuild(setUp, hasPlugin)),
    )
    return {
      host,
      pages: SITE_PAGES.length,
      plainSeconds: spread(pairs.map(([plain]) => plain.seconds)).median,
      time: spread(pairs.map(([plain, marked]) => marked.seconds / plain.seconds)),
      gzipped: pairs[0][1].bytes / pairs[0][0].bytes,
    }
  })
}
