import { checkOptions, reject, type Check } from '../../common/checks.js'
import { feedCleaner } from './feeds.js'
import { toHtml, type HeadTag } from '../../reading-mode/head.js'
import { SITE_CHECKS, resolveSiteOptions, type SiteOptions } from './site-options.js'

const NO_ASSETS: Check = [() => false, "left out here, as only a host's set-up writes those files"]

/** The reading mode's tags for a page's head, as `[tag, attributes, content]`. */
export function headTags(options?: SiteOptions): HeadTag[] {
  return resolveSiteOptions(checkOptions(options, { ...SITE_CHECKS, assets: NO_ASSETS })).head
}

/** The same tags as HTML. */
export function headHtml(options?: SiteOptions): string {
  return toHtml(headTags(options))
}

/** Takes the marks out of a feed, a search index or any other text that holds a post's HTML. */
export function cleanFeed(text: string, options?: SiteOptions): string {
  if (typeof text !== 'string') reject('the feed', text, 'a string')
  const { settings } = resolveSiteOptions(checkOptions(options, SITE_CHECKS))
  return feedCleaner(settings.className, options?.tag)(text)
}
