import type { MarkdownIt } from 'markdown-it'
import { createFilter, type FrontMatterOptions } from '../../front-matter/filter.js'
import { frontMatter } from '../../front-matter/front-matter-plugin.js'
import { checkOptions, fail, isRecord, reject } from '../../common/checks.js'
import type { BionicEnv } from '../../plugin/choice.js'
import { bionicWith } from '../../plugin/plugin.js'
import { asLiteral, type HeadTag } from '../../reading-mode/head.js'
import { resolveWithAssets } from '../toolkit/assets.js'
import { sourcePath, withSiteChoice } from '../toolkit/per-page.js'
import { SITE_CHECKS, type SiteOptions } from '../toolkit/site-options.js'
import searchScript from '../../reading-mode/browser/vitepress-search.ts?inline'
import { assetServer } from './vite-assets.js'
import { assetBuilder } from './vitepress-assets.js'
import { BuildWatcher } from './vitepress-build.js'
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

interface PageEnv {
  path?: string
  realPath?: string
}

interface Additions {
  head: HeadTag[]
  /** For Vite. */
  plugins: object[]
  install: (md: MarkdownIt) => void
}

type Configure = (md: MarkdownIt) => unknown

/** Returns a VitePress config with the plugin and the reading mode added to it. */
export function withBionic<Site extends object>(config: Site, options?: VitePressOptions): Site {
  const { frontMatter: filter, ...rest } = checkOptions(options, {
    ...SITE_CHECKS,
    frontMatter: [isRecord, 'an object'],
  })
  const site = resolveWithAssets(rest, searchScriptFor)
  const { settings, perPage } = site
  // Bad options throw now, not at the first page.
  createFilter(filter)

  const build = new BuildWatcher()
  function pageEnv(env: unknown): unknown {
    if (build.isMakingFeeds) return { bionic: false }
    // With `rewrites` or a dynamic route, `path` is not the source's.
    const { path, realPath = path } = (env ?? {}) as PageEnv
    return withSiteChoice(env as BionicEnv, perPage, sourcePath(build.sourceFolder, realPath))
  }

  const hasFiles = site.files.length > 0
  return extendConfig(config, {
    head: hasFiles ? [] : site.inlineHead,
    plugins: hasFiles ? [build.plugin, assetBuilder(site), assetServer(site)] : [build.plugin],
    install(md) {
      bionicWith({ ...VUE_ADAPTER, pageEnv }, md, settings)
      if (filter) md.use(frontMatter, filter)
    },
  }) as Site
}

function searchScriptFor(className: string): string {
  return `((MARK_CLASS)=>{${searchScript}})(${asLiteral(className)});`
}

function extendConfig(site: unknown, additions: Additions): unknown {
  const { head, plugins, install } = additions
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
    vite: { ...vite, plugins: [...(vite?.plugins ?? []), hookGuard(installed), ...plugins] },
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
