import type { MarkdownIt } from 'markdown-it'
import { createFilter, type FrontMatterOptions } from '../../front-matter/filter.js'
import { frontMatter } from '../../front-matter/hook.js'
import { checkOptions, fail, isRecord, reject } from '../../common/checks.js'
import type { HeadTag } from '../../reading-mode/head.js'
import { SITE_CHECKS, resolveSiteOptions, type SiteOptions } from '../toolkit/site-options.js'
import searchScript from '../../reading-mode/browser/vitepress-search.ts?inline'
import { vueBionic } from './vue-plugin.js'

export interface VitePressOptions extends SiteOptions {
  /** Filters each page's front matter, before VitePress sends it to browsers. */
  frontMatter?: FrontMatterOptions
}

/** The parts of a VitePress config that are read here. */
interface Config {
  extends?: unknown
  head?: unknown[]
  markdown?: { preConfig?: Hook; config?: Hook }
  vite?: { plugins?: unknown[] }
}

type Hook = (md: MarkdownIt) => unknown

/** Returns a VitePress config with the plugin and the reading mode added to it. */
export function withBionic<Site extends object>(config: Site, options?: VitePressOptions): Site {
  const { frontMatter: filter, ...rest } = checkOptions(options, {
    ...SITE_CHECKS,
    frontMatter: [isRecord, 'an object'],
  })
  const { settings, head } = resolveSiteOptions(rest)
  // Bad options throw now, not at the first page.
  createFilter(filter)
  const search: HeadTag = ['script', { 'data-marks': settings.className }, searchScript]

  return extendConfig(config, head.length ? [...head, search] : [], (md) => {
    md.use(vueBionic, settings)
    if (filter) md.use(frontMatter, filter)
  }) as Site
}

function extendConfig(site: unknown, head: HeadTag[], install: (md: MarkdownIt) => void): unknown {
  const extend = (other: unknown): unknown => extendConfig(other, head, install)
  if (typeof site === 'function') {
    return function (this: unknown, ...args: unknown[]): unknown {
      return extend(site.apply(this, args))
    }
  }
  if (site instanceof Promise) return site.then(extend)
  if (!isRecord(site)) reject('the VitePress config', site, 'an object')

  const { markdown, extends: base, head: siteHead = [], vite } = site as Config
  // A `markdown.config` set here would replace that of the base.
  if (base && !markdown?.config) return { ...site, extends: extend(base) }

  // A config that extends this one replaces each hook that it sets, so both hooks install.
  const installed = new Set<MarkdownIt>()
  const installing = (own?: Hook): Hook =>
    function (this: unknown, md) {
      if (!installed.has(md)) install(md)
      installed.add(md)
      return own?.call(this, md)
    }
  const hooks: Config['markdown'] = { config: installing(markdown?.config) }
  if (!base || markdown?.preConfig) hooks.preConfig = installing(markdown?.preConfig)

  const guard = {
    name: 'markdown-it-bionic',
    buildStart(): void {
      if (!installed.size)
        fail(
          'a config that extends this one has replaced its markdown hooks; call withBionic on the outermost config',
        )
    },
  }
  return {
    ...site,
    head: [...siteHead, ...head],
    markdown: { ...markdown, ...hooks },
    vite: { ...vite, plugins: [...(vite?.plugins ?? []), guard] },
  }
}
