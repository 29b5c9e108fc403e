import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { MarkdownIt } from 'markdown-it'
import { checkOptions, reject } from '../../common/checks.js'
import { toHtml } from '../../reading-mode/head.js'
import { pathToRoot, resolveWithAssets, type SiteWithFiles } from '../toolkit/assets.js'
import { SITE_CHECKS, type SiteOptions } from '../toolkit/site-options.js'
import type { Hexo } from './hexo-api.js'
import { RENDERER_FILTER } from './renderer.js'
import { RouteMarker } from './route-marker.js'

/** A Hexo instance. Described by shape, so that users need no types of Hexo's. */
export interface HexoInstance {
  extend: object
}

/** Sets up the marks and the reading mode. Call it in a file of the site's `scripts` folder. */
export function hexoBionic(instance: HexoInstance, options?: SiteOptions): void {
  const hexo = instance as Hexo
  if (!hexo?.extend?.filter || !hexo.extend.injector || !hexo.route) {
    reject('the first argument', instance, "Hexo's instance, the `hexo` of a script")
  }
  const site = resolveWithAssets(checkOptions(options, SITE_CHECKS))
  const headHtml = toHtml(site.head((address) => hexo.config.root.replace(/\/$/, '') + address))
  if (headHtml) hexo.extend.injector.register('head_end', headHtml)
  if (site.files.length) addAssets(hexo, site, headHtml)
  addMarks(hexo, new RouteMarker(hexo, site))
}

function addAssets(hexo: Hexo, { files, head }: SiteWithFiles, headHtml: string): void {
  hexo.extend.generator.register('markdown-it-bionic', () =>
    files.filter(({ path }) => !existsSync(join(hexo.source_dir, path))),
  )

  /** The injector gives every page the same tags. */
  function makeLinksRelative(html: string, { path }: { path: string }): string {
    if (!hexo.config.relative_link) return html
    const relative = head((address) => pathToRoot(path) + address.slice(1))
    return html.replace(headHtml, () => toHtml(relative))
  }
  // First, before a minifier rewrites the tags.
  hexo.extend.filter.register('after_render:html', makeLinksRelative, -Infinity)
}

function addMarks(hexo: Hexo, marker: RouteMarker): void {
  const { filter } = hexo.extend
  const wrapRoutes = (): void => marker.wrapRoutes()
  filter.register(RENDERER_FILTER, (md: MarkdownIt) => marker.useParser(md))
  // Register again for each build, so that ours is the last `after_generate` filter.
  hexo.on('generateAfter', () => {
    filter.unregister('after_generate', wrapRoutes)
    filter.register('after_generate', wrapRoutes, Infinity)
  })
}
