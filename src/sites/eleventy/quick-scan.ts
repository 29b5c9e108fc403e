// Parsing each page would double a build's time. These scans answer for the usual page. They know
// only tidy HTML, and leave all else to the parser.
import { escapeHtml, escapePattern } from '../../common/escape.js'
import { RAW_TEXT } from '../../plugin/elements.js'

const SPACE = String.raw`\t\n\f\r `
const VALUE = String.raw`"[^"<]*"|'[^'<]*'|[^${SPACE}"'<>]+(?=[${SPACE}>])`
const ATTRIBUTE = String.raw`[${SPACE}]+[^${SPACE}"'<>/=]+(?:=(?:${VALUE}))?`
const TAG = String.raw`<(/?)([a-z][\w-]*)(?:${ATTRIBUTE})*[${SPACE}]*(/?)>`
const COMMENT = String.raw`<!--(?!-?>)(?:(?!--!?>)[^])*-->`
const TIDY_MARKUP = new RegExp(String.raw`${TAG}|${COMMENT}|<!doctype[^<>]*>`, 'iy')

/** No mark may stand anywhere inside these. */
const REGIONS = ['svg', 'math', 'select']
/** In those, these switch back to HTML's rules, which is harmless while they hold only text. */
const REGION_LEAVES = new Set(['desc', 'mi', 'mo', 'mn', 'ms', 'mtext', ...RAW_TEXT])
const UNUSUAL = new Set(['frameset', 'plaintext', 'template', 'foreignobject', 'annotation-xml'])
const OPTIONS = ['option', 'optgroup']

const PROLOGUE = new RegExp(
  String.raw`^[${SPACE}]*<!doctype html>(?:[${SPACE}]*<(?:html|head)(?:${ATTRIBUTE})*>)*`,
  'i',
)
const NEXT_IN_HEAD = new RegExp(
  String.raw`([${SPACE}]*)(?:<!--|<(?:meta|link|base|(title|style|script|noscript))[${SPACE}/>]|(</head>[${SPACE}]*<body[ >]|<(?:body|main|div|p)[ >]))`,
  'y',
)

/** Where the head's content ends, if the page starts as an HTML document usually does. */
export function findUsualHeadEnd(html: string): number | undefined {
  let position = PROLOGUE.exec(html)?.[0].length
  for (let hasContent = false; position;) {
    NEXT_IN_HEAD.lastIndex = position
    const [next, space, rawName, closer] = NEXT_IN_HEAD.exec(html) ?? []
    if (!next) return undefined
    const start = position + space.length
    if (closer) return hasContent && !html.slice(0, start).includes('<?') ? start : undefined
    hasContent ||= !next.endsWith('<!--')
    position = skipMarkup(html, start, [])
    if (position && rawName) position += `</${rawName}>`.length
  }
}

/** Returns a test for whether each mark in a page, however it is written, is sure to be in body text. */
export function bodyTextScanner(tag: string, className: string): (html: string) => boolean {
  const markStart = `<${tag} class=`
  const startTag = escapePattern(`${markStart}"${escapeHtml(className)}">`)
  const markedText = new RegExp(
    String.raw`(?:${startTag}[^\s<&\0][^<]*</${tag}>[^<]*){1,1000}`,
    'y',
  )
  const [classWord = ''] = /\w+/.exec(className) ?? []
  const mayHoldMark = (markup: string): boolean =>
    markup.includes(markStart) && markup.includes(classWord)
  // The end of `&lt;`, `\u003c` or the like.
  const escapedMark = new RegExp(`[;cC]${tag} class=`)

  return (html) => {
    // A server's instruction may stand anywhere.
    if (html.includes('<?') || escapedMark.test(html)) return false
    const regions: string[] = []
    for (let position = 0; (position = html.indexOf('<', position)) >= 0;) {
      markedText.lastIndex = position
      const isMark = markedText.test(html)
      const end = isMark ? markedText.lastIndex : skipMarkup(html, position, regions)
      if (!end || (isMark ? regions.length : mayHoldMark(html.slice(position, end)))) return false
      position = end
    }
    return true
  }
}

/** The offset after the markup at `start` and any raw text that it opens, unless that is untidy. */
function skipMarkup(html: string, start: number, regions: string[]): number | undefined {
  TIDY_MARKUP.lastIndex = start
  const [markup, isEnd, tag = '', closesItself] = TIDY_MARKUP.exec(html) ?? []
  const name = tag.toLowerCase()
  const isInSelect = regions.at(-1) === 'select'
  if (!markup || UNUSUAL.has(name)) return undefined
  if (name && isInSelect !== OPTIONS.includes(name) && !(isEnd && name === 'select'))
    return undefined
  const end = start + markup.length

  if (REGIONS.includes(name)) {
    if (isEnd ? regions.pop() !== name : name === 'select' && regions.length) return undefined
    if (!isEnd && (!closesItself || name === 'select')) regions.push(name)
  }
  if (isEnd || !(regions.length ? REGION_LEAVES : RAW_TEXT).has(name)) return end

  const textEnd = html.indexOf(`</${name}>`, end)
  // After `<!--`, a script's first end tag may not be its last.
  const doubtful = new RegExp(regions.length ? '<' : `<!--|</${name}`, 'i')
  return textEnd < 0 || doubtful.test(html.slice(end, textEnd)) ? undefined : textEnd
}
