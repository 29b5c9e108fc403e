import { DEFAULT_TAGS, markTagsIn, stripBionic } from '../../plugin/strip.js'
import { HEAD_MARKER } from '../../reading-mode/head.js'
import {
  EITHER,
  ESCAPED,
  ESCAPED_TWICE,
  UNESCAPED,
  anyTag,
  endTag,
  escapedMarkPattern,
  type Brackets,
} from './escaped-marks.js'

const TAG = anyTag(UNESCAPED, '"')
const ESCAPED_TAG = anyTag(ESCAPED, '(?:"|&quot;|&#34;|&#x22;)')

// In each of these, HTML stands unescaped. So an escaped mark in their text is a post's sample.
const CDATA = String.raw`<!\[CDATA\[[^]*?(?:\]\]>|$)`
const CODE = ['pre', 'code'].map(
  (name) => String.raw`<${name}(?:\s[^<>]*)?(?<!/)>[^]*?(?:<\\?/${name}>|$)`,
)
const IN_MARKUP = new RegExp(`(${[CDATA, ...CODE, TAG].join('|')})`)
const JSON_START = /^\s*(\{\s*"|\[\s*["{[])/
/** A JSON string that starts with an escaped tag, or ends a paragraph with one. */
const HOLDS_ESCAPED_HTML = /^"\s*&lt;|^"[^<]*&lt;\/p&gt;/
const JSON_STRING = /("[^"\\]*(?:\\[^][^"\\]*)*"?)/

/** Returns a function that takes the marks out of a feed, or any other file that is no page. */
export function feedCleaner(className: string, tag?: string): (feed: string) => string {
  // Throws if these marks cannot be told from the author's bold.
  stripBionic('', { className, tag: tag ?? 'b' })
  if (tag || !className) return cleanerFor(tag ?? 'b', className)
  const anyMark = escapedMarkPattern(DEFAULT_TAGS, className, EITHER)
  return (feed) => cleanerFor(markTagsIn(feed, className, anyMark), className)(feed)
}

function cleanerFor(names: string, className: string): (feed: string) => string {
  const [cleanUnescaped, cleanEscaped] = [UNESCAPED, ESCAPED].map((brackets) =>
    textCleaner(names, className, brackets),
  )
  const cleanAttributes = attributeCleaner(TAG, escapedMarkPattern(names, className, ESCAPED))
  const cleanEscapedAttributes = attributeCleaner(
    ESCAPED_TAG,
    escapedMarkPattern(names, className, ESCAPED_TWICE),
  )

  return (feed) => {
    const isJson = JSON_START.test(feed)
    const parts = cleanUnescaped(feed)
      .split(isJson ? JSON_STRING : IN_MARKUP)
      .map((part, index) => {
        // `split` puts what its pattern has matched at the odd indexes.
        const isMatch = index % 2 === 1
        const isEscaped = !isMatch || (isJson && HOLDS_ESCAPED_HTML.test(part))
        return isEscaped ? cleanEscapedAttributes(cleanEscaped(part)) : part
      })
    return cleanAttributes(parts.join(''))
  }
}

/**
 * For marks in attributes, which are escaped once more than their tag. A mark that a code sample
 * shows too stays: a "copy" button holds the sample in an attribute.
 */
function attributeCleaner(tagSource: string, mark: RegExp): (html: string) => string {
  const tags = new RegExp(tagSource, 'g')
  return (html) => {
    if (html.search(mark) < 0) return html
    const text = html.replace(tags, '')
    const samples = new Set(Array.from(text.matchAll(mark), ([, , content]) => content))
    return html.replace(tags, (tag) =>
      tag.replace(mark, (whole, _name, content: string) =>
        samples.has(content) ? whole : content,
      ),
    )
  }
}

function textCleaner(
  names: string,
  className: string,
  brackets: Brackets,
): (text: string) => string {
  const mark = escapedMarkPattern(names, className, brackets)
  // A post that a feed runs through the transforms with no base looks like a page with no layout.
  const head = new RegExp(
    `${brackets[0]}(?:style|link) ${HEAD_MARKER}(?:(?!${HEAD_MARKER})[^])*?${endTag('script', brackets)}`,
    'g',
  )
  return (text) => text.replace(head, '').replace(mark, '$2')
}
