// The code to copy for each host.
import { resolveOptions, type PageOptions } from '../../src/plugin/options.js'

const NAV_BAR = "readingMode: { container: '.VPNavBar .content-body' }"

const STARTS_OFF = '// The mode starts off: each reader switches it on, with the button or Ctrl+B.'

/** Each takes the options as source code: nothing, or a comma and an object. */
export const SETUPS: Record<string, (options: string) => string> = {
  'markdown-it': (options) => `import MarkdownIt from 'markdown-it'
import bionic from 'markdown-it-bionic'
import frontMatter from 'markdown-it-bionic/front-matter'
import { headHtml } from 'markdown-it-bionic/site'

// The reading mode: put this last in each page's <head>.
${STARTS_OFF}
const head = headHtml()
// Footnotes and math need plugins of their own.
const md = new MarkdownIt({ html: true }).use(frontMatter).use(bionic${options})`,

  VitePress: (options) => `// .vitepress/config.mjs
import { withBionic } from 'markdown-it-bionic/vitepress'
import { defineConfig } from 'vitepress'

${STARTS_OFF}
export default withBionic(defineConfig({ title: 'My site' })${options})`,

  Eleventy: (options) => `// eleventy.config.mjs
import bionic from 'markdown-it-bionic/eleventy'

export default function (eleventyConfig) {
  ${STARTS_OFF}
  eleventyConfig.addPlugin(bionic${options})
}`,

  Hexo: (options) => `// scripts/bionic.js
// Hexo needs its markdown-it renderer for this:
// npm uninstall hexo-renderer-marked && npm install hexo-renderer-markdown-it
${STARTS_OFF}
require('markdown-it-bionic/hexo')(hexo${options})`,

  VuePress: (options) => `// .vuepress/config.js
import { viteBundler } from '@vuepress/bundler-vite'
import { defaultTheme } from '@vuepress/theme-default'
import bionic from 'markdown-it-bionic/vuepress'

export default {
  bundler: viteBundler(),
  theme: defaultTheme(),
  ${STARTS_OFF}
  plugins: [bionic(${options.slice(', '.length)})],
}`,
}

/** Leaves out the options that have their default. Throws for a bad one. */
export function setupFor(host: string, options: PageOptions, isInNavBar: boolean): string {
  const [defaults, chosen] = [resolveOptions(), resolveOptions(options)]
  const changes = (Object.keys(options) as (keyof PageOptions)[])
    .filter((name) => asSource(chosen[name]) !== asSource(defaults[name]))
    .map((name) => `${name}: ${asSource(chosen[name])}`)
  if (isInNavBar) changes.push(NAV_BAR)
  return SETUPS[host](changes.length ? `, { ${changes.join(', ')} }` : '')
}

/** A checked option holds no quote or comma of its own. */
function asSource(value: unknown): string {
  return JSON.stringify(value).replaceAll('"', "'").replaceAll(',', ', ')
}
