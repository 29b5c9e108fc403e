import { DEFAULT_TAGS, stripBionic } from '../../plugin/strip.js'
import { HEAD_MARKER } from '../../reading-mode/head.js'
import { ESCAPED, UNESCAPED, endTag, escapedMarkPattern, type Brackets } from './escaped-marks.js'

// In each of these, HTML stands unescaped. So an escaped mark there is a sample that a post shows.
const CDATA = String.raw`<!\[CDATA\[[^]*?(?:\]\]>|$)`
const CODE = ['pre', 'code'].map(
  (name) => String.raw`<${name}(?:\s[^<>]*)?(?<!/)>[^]*?(?:<\\?/${name}>|$)`,
)
const IN_MARKUP = new RegExp(`(${[CDATA, ...CODE].join('|')})`)
const JSON_STRING = /("[^"\\]*(?:\\[^][^"\\]*)*"?)/

/** Returns a function that takes the marks out of a feed, or any other file that is no page. */
export function feedCleaner(className: string, tag?: string): (feed: string) => string {
  // Throws if these marks cannot be told from the author's bold.
  stripBionic('', { className, tag: tag ?? 'b' })
  const names = tag ?? (className ? DEFAULT_TAGS : 'b')
  const [cleanUnescaped, cleanEscaped] = [UNESCAPED, ESCAPED].map((brackets) =>
    cleaner(names, className, brackets),
  )

  return (feed) => {
    const isJson = /^\s*(\{\s*"|\[\s*["{[])/.test(feed)
    const isUnescaped = (part: string): boolean =>
      !isJson || !/^"\s*&lt;|^"[^<]*&lt;\/p&gt;/.test(part)
    const parts = cleanUnescaped(feed).split(isJson ? JSON_STRING : IN_MARKUP)
    return parts
      .map((part, index) => (index % 2 && isUnescaped(part) ? part : cleanEscaped(part)))
      .join('')
  }
}

function cleaner(names: string, className: string, brackets: Brackets): (text: string) => string {
  const mark = escapedMarkPattern(names, className, brackets)
  // A post that a feed runs through the transforms with no base looks like a page with no layout.
  const head = new RegExp(
    `${brackets[0]}(?:style|link) ${HEAD_MARKER}(?:(?!${HEAD_MARKER})[^])*?${endTag('script', brackets)}`,
    'g',
  )
  return (text) => text.replace(head, '').replace(mark, '$2')
}
