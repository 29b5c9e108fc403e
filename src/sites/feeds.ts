import type { Settings } from '../plugin/options.js'
import { stripBionic } from '../plugin/strip.js'
import { HEAD_MARKER } from '../reading-mode/head.js'

// A feed holds HTML as it is (in CDATA), escaped for XML, or escaped for JSON.
const OPEN = String.raw`(?:<|&lt;|\\u003c)`
const CLOSE = String.raw`(?:>|&gt;|\\u003e)`
const QUOTE = String.raw`(?:\\?"|&quot;|&#34;)`
const endTag = (name: string): string => String.raw`${OPEN}\\?/${name}${CLOSE}`

/** Returns a function that takes the marks out of a feed, or any other file that is no page. */
export function feedCleaner(settings: Settings): (feed: string) => string {
  // Throws if these marks cannot be told from the author's bold.
  stripBionic('', settings)
  const { tag, className } = settings
  // Punctuation in a class may be escaped once or twice.
  const attribute = className && ` class=${QUOTE}${className.replace(/[^\w -]/g, '\\S+?')}${QUOTE}`
  const mark = new RegExp(`${OPEN}${tag}${attribute}${CLOSE}(.*?)${endTag(tag)}`, 'gi')
  // A post that a feed runs through the transforms with no base looks like a page with no layout.
  const head = new RegExp(`${OPEN}style ${HEAD_MARKER}[^]*?${endTag('script')}`, 'gi')
  return (feed) => feed.replace(head, '').replace(mark, '$1')
}
