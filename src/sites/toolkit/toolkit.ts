import { isRecord, reject } from '../../common/checks.js'
import { feedCleaner } from './feeds.js'
import { toHtml, type HeadTag } from '../../reading-mode/head.js'
import { resolveSiteOptions, type SiteOptions } from './site-options.js'

/** The reading mode's tags for a page's head, as `[tag, attributes, content]`. */
export function headTags(options?: SiteOptions): HeadTag[] {
  return resolveSiteOptions(options).head
}

/** The same tags as HTML. */
export function headHtml(options?: SiteOptions): string {
  return toHtml(headTags(options))
}

/** Takes the marks out of a feed, a search index or any other text that holds a post's HTML. */
export function cleanFeed(text: string, options?: SiteOptions): string {
  if (typeof text !== 'string') reject('the feed', text, 'a string')
  // A site may pass the options that it gave to Eleventy or Hexo.
  const { settings } = resolveSiteOptions(
    isRecord(options) ? { ...options, assets: undefined } : options,
  )
  return feedCleaner(settings.className, options?.tag)(text)
}
