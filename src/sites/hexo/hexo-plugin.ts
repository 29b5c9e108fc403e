import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Readable } from 'node:stream'
import { text as readAll } from 'node:stream/consumers'
import type { MarkdownIt } from 'markdown-it'
import { checkOptions, reject } from '../../common/checks.js'
import { causeOf } from '../../common/problems.js'
import { HEAD_MARKER, toHtml } from '../../reading-mode/head.js'
import { ASSETS_CHECK, resolveWithAssets } from '../toolkit/assets.js'
import { createDrafter, type Drafter } from '../toolkit/drafts.js'
import { SITE_CHECKS, type SiteOptions } from '../toolkit/site-options.js'
import { markPostPage, type Post } from './post-page.js'
import { RENDERER_FILTER, wakeRenderer, wrongRendererWarning, type Filters } from './renderer.js'

/** A Hexo instance. Described by shape, so that users need no types of Hexo's. */
export interface HexoInstance {
  extend: object
}

/** The parts of Hexo's API that are used here. */
interface Hexo {
  extend: {
    filter: Filters
    generator: { register(name: string, generate: () => object[]): void }
    injector: { register(entry: string, html: string): void }
  }
  base_dir: string
  source_dir: string
  config: { root: string; relative_link?: boolean }
  model(name: string): { toArray(): Post[] }
  locals: { get(name: string): { toArray(): Post[] } }
  log: Record<'warn' | 'error', (format: string, ...values: string[]) => void>
  render: { renderSync(data: { text: string; engine: string }): string }
  route: {
    get(path: string): Readable | undefined
    set(path: string, data: () => Promise<string>): void
  }
  on(event: string, listener: () => void): void
}

const LOCALS = ['posts', 'pages']
const MARKDOWN_FILE = /\.(md|markdown|mkdn?|mdwn|mdte?xt)$/i

/** Sets up the marks and the reading mode. Call it in a file of the site's `scripts` folder. */
export function hexoBionic(instance: HexoInstance, options?: SiteOptions): void {
  const hexo = instance as Hexo
  if (!hexo?.extend?.filter || !hexo.extend.injector || !hexo.route) {
    reject('the first argument', instance, "Hexo's instance, the `hexo` of a script")
  }
  const site = resolveWithAssets(checkOptions(options, { ...SITE_CHECKS, assets: ASSETS_CHECK }))
  const { settings, files } = site
  const head = site.head((address) => hexo.config.root.replace(/\/$/, '') + address)
  const { filter, injector } = hexo.extend
  let drafter: Drafter | undefined
  let hasWarned = false

  function markPages(): void {
    // A plugin may hide a post from the locals and still give it a page, or add one to them alone.
    const lists = [
      hexo.model('Post'),
      hexo.model('Page'),
      ...LOCALS.map((name) => hexo.locals.get(name)),
    ]
    const byPath = new Map(lists.flatMap((list) => list.toArray()).map((post) => [post.path, post]))
    const posts = [...byPath.values()].filter(({ source }) => MARKDOWN_FILE.test(source))
    if (!posts.length) return
    // Every post may have come from Hexo's cache.
    if (!drafter) wakeRenderer(filter, () => hexo.render.renderSync({ text: '', engine: 'md' }))
    if (drafter) for (const post of posts) wrapRoute(post, drafter)
    else if (!hasWarned) hexo.log.warn('%s', wrongRendererWarning(hexo.base_dir))
    hasWarned = true
  }

  function wrapRoute(post: Post, draft: Drafter): void {
    const stream = hexo.route.get(post.path)
    if (!stream) return
    // Hexo renders a page when it is asked for, and a stream can be read only once.
    let page: Promise<string> | undefined
    hexo.route.set(post.path, () => (page ??= readAll(stream).then(mark)))

    function mark(html: string): string {
      // With no layout there is no stylesheet, and marks would be bold for every reader.
      if (head.length && !html.includes(HEAD_MARKER)) return html
      try {
        return markPostPage(html, post, draft, settings)
      } catch (error) {
        // A throw would cost the site this page.
        hexo.log.error('markdown-it-bionic: %s has no marks: %s', post.source, causeOf(error))
        return html
      }
    }
  }

  /** The injector gives every page the same tags. */
  function makeLinksRelative(html: string, { path }: { path: string }): string {
    if (!hexo.config.relative_link) return html
    const toRoot = '../'.repeat(path.split('/').length - 1)
    const relative = site.head((address) => toRoot + address.slice(1))
    return html.replace(toHtml(head), () => toHtml(relative))
  }

  if (head.length) injector.register('head_end', toHtml(head))
  if (files.length) {
    hexo.extend.generator.register('markdown-it-bionic', () =>
      files.filter(({ path }) => !existsSync(join(hexo.source_dir, path))),
    )
    // First, before a minifier rewrites the tags.
    filter.register('after_render:html', makeLinksRelative, -Infinity)
  }
  filter.register(RENDERER_FILTER, (md: MarkdownIt) => {
    drafter ??= createDrafter(md, settings)
  })
  // Register again for each build, so that ours is the last `after_generate` filter.
  hexo.on('generateAfter', () => {
    filter.unregister('after_generate', markPages)
    filter.register('after_generate', markPages, Infinity)
  })
}
