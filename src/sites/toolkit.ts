import { toHtml, type HeadTag } from '../reading-mode/head.js'
import { resolveSiteOptions, type SiteOptions } from './site-options.js'

/** The reading mode's tags for a page's head, as `[tag, attributes, content]`. */
export function headTags(options?: SiteOptions): HeadTag[] {
  return resolveSiteOptions(options).head
}

/** The same tags as HTML. */
export function headHtml(options?: SiteOptions): string {
  return toHtml(headTags(options))
}
