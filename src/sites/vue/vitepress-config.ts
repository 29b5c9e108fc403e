import type { MarkdownIt } from 'markdown-it'
import { createFilter, type FrontMatterOptions } from '../../front-matter/filter.js'
import { frontMatter } from '../../front-matter/front-matter-plugin.js'
import { checkOptions, fail, isRecord, reject } from '../../common/checks.js'
import { bionicWith } from '../../plugin/plugin.js'
import type { HeadTag } from '../../reading-mode/head.js'
import { SITE_CHECKS, resolveSiteOptions, type SiteOptions } from '../toolkit/site-options.js'
import searchScript from '../../reading-mode/browser/vitepress-search.ts?inline'
import { isVitePress1 } from './vitepress-version.js'
import { VUE_ADAPTER } from './vue-plugin.js'

export interface VitePressOptions extends SiteOptions {
  /** Filters each page's front matter, before VitePress sends it to browsers. */
  frontMatter?: FrontMatterOptions
}

/** The parts of a VitePress config that are read here. */
interface Config {
  extends?: unknown
  head?: unknown[]
  markdown?: { preConfig?: Configure; config?: Configure }
  vite?: { plugins?: unknown[] }
}

interface ResolvedSite {
  buildEnd?: (...args: unknown[]) => unknown
}

interface Additions {
  head: HeadTag[]
  /** For Vite. */
  plugin: object
  install: (md: MarkdownIt) => void
}

type Configure = (md: MarkdownIt) => unknown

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

  const feeds = feedWatcher()
  const pageEnv = (): unknown => (feeds.haveBegun ? { bionic: false } : undefined)

  return extendConfig(config, {
    head: head.length ? [...head, search] : [],
    plugin: feeds.plugin,
    install(md) {
      bionicWith({ ...VUE_ADAPTER, pageEnv }, md, settings)
      if (filter) md.use(frontMatter, filter)
    },
  }) as Site
}

/** Feeds are made in `buildEnd`, with the site's own markdown-it and often with a page's `env`. */
function feedWatcher(): { haveBegun: boolean; plugin: object } {
  let site: ResolvedSite | undefined
  const plugin = {
    name: 'markdown-it-bionic:feeds',
    configResolved({ vitepress }: { vitepress?: ResolvedSite }): void {
      site = vitepress
    },
    // Other plugins have wrapped `buildEnd` by now, so this wrapper runs before theirs.
    buildStart(): void {
      watcher.haveBegun = false
      if (!site) return
      const { buildEnd } = site
      site.buildEnd = function (...args) {
        watcher.haveBegun = true
        return buildEnd?.apply(this, args)
      }
    },
  }
  const watcher = { haveBegun: false, plugin }
  return watcher
}

function extendConfig(site: unknown, additions: Additions): unknown {
  const { head, plugin, install } = additions
  const extend = (other: unknown): unknown => extendConfig(other, additions)
  if (typeof site === 'function') {
    return function (this: unknown, ...args: unknown[]): unknown {
      return extend(site.apply(this, args))
    }
  }
  if (site instanceof Promise) return site.then(extend)
  if (!isRecord(site)) reject('the VitePress config', site, 'an object')

  const { markdown, extends: base, head: siteHead = [], vite } = site as Config
  // On VitePress 1, a `markdown.config` set here would replace that of the base.
  if (base && !markdown?.config) return { ...site, extends: extend(base) }

  const installed = new Set<MarkdownIt>()
  const installing = (own?: Configure): Configure =>
    function (this: unknown, md) {
      if (!installed.has(md)) install(md)
      installed.add(md)
      return own?.call(this, md)
    }
  const callbacks: Config['markdown'] = { config: installing(markdown?.config) }
  // On VitePress 1, a config that extends this one replaces each callback that it sets, so both
  // install. VitePress 2 chains them, and any `preConfig` can make it apply its own plugins twice.
  if (isVitePress1() && (!base || markdown?.preConfig)) {
    callbacks.preConfig = installing(markdown?.preConfig)
  }

  return {
    ...site,
    head: [...siteHead, ...head],
    markdown: { ...markdown, ...callbacks },
    vite: { ...vite, plugins: [...(vite?.plugins ?? []), hookGuard(installed), plugin] },
  }
}

/** A Vite plugin that stops the build if neither of our callbacks has run. */
function hookGuard(installed: Set<MarkdownIt>): object {
  return {
    name: 'markdown-it-bionic',
    buildStart(): void {
      if (installed.size) return
      fail(
        'a config that extends this one has replaced its markdown hooks; call withBionic on the outermost config',
      )
    },
  }
}
