import { escapeHtml } from '../common/escape.js'
import { bionic, type MarkdownItInstance } from '../plugin/plugin.js'
import { stripBionic } from '../plugin/strip.js'
import { addToHead, isDocument } from './document.js'
import { toHtml } from '../reading-mode/head.js'
import { feedCleaner } from './feeds.js'
import { resolveSiteOptions, type SiteOptions } from './site-options.js'

/** The parts of Eleventy's configuration API that are used here. */
export interface EleventyConfig {
  amendLibrary(name: string, amend: (md: MarkdownItInstance) => void): unknown
  addFilter(name: string, filter: (html?: string | null) => string): unknown
  addTransform(name: string, transform: Transform): unknown
}

type Transform = (this: { baseHref?: string }, content: string, path: string | false) => string

/** An Eleventy plugin: `eleventyConfig.addPlugin(bionic, options)`. */
export function eleventyBionic(eleventyConfig: EleventyConfig, options?: SiteOptions): void {
  const { settings, head } = resolveSiteOptions(options)
  const headHtml = toHtml(head)
  const markClass = ` class="${escapeHtml(settings.className)}"`
  const cleanFeed = feedCleaner(settings)

  // Unlike `setLibrary`, this keeps a library that the site gives, whichever call comes first.
  eleventyConfig.amendLibrary('md', (md) => bionic(md, settings))
  // Templates may pass an unset value, or a string wrapped to mark it as safe.
  eleventyConfig.addFilter('stripBionic', (html) => stripBionic(String(html ?? ''), settings))
  eleventyConfig.addTransform('markdown-it-bionic', function (content, path) {
    if (!path || typeof content !== 'string') return content
    if (isDocument(content)) return addToHead(content, headHtml)
    // `baseHref` is set when a feed's template runs the transforms on a post.
    if (this.baseHref || !/\.html?$/i.test(path)) return cleanFeed(content)
    // A page with no layout.
    return content.includes(markClass) ? addToHead(content, headHtml) : content
  })
}
