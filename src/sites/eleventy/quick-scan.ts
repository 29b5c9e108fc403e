// Parsing each page would double a build's time. These scans answer for the usual page. They know
// only tidy HTML, and leave all else to the parser.
import { escapeHtml, escapePattern } from '../../common/escape.js'
import { matchAt } from '../../common/match-at.js'
import { RAW_TEXT } from '../../plugin/elements.js'

interface TidyTag {
  name: string
  isEnd: boolean
  closesItself: boolean
}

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
  let hasContent = false
  while (position) {
    const [next, space, rawName, closer] = matchAt(NEXT_IN_HEAD, html, position) ?? []
    if (!next) return undefined
    const start = position + space.length
    if (closer) {
      const hasInstruction = html.slice(0, start).includes('<?')
      return hasContent && !hasInstruction ? start : undefined
    }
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
    let position = html.indexOf('<')
    while (position >= 0) {
      let end: number | undefined
      markedText.lastIndex = position
      if (markedText.test(html)) {
        if (regions.length) return false
        end = markedText.lastIndex
      } else {
        end = skipMarkup(html, position, regions)
        if (!end || mayHoldMark(html.slice(position, end))) return false
      }
      position = html.indexOf('<', end)
    }
    return true
  }
}

/** The offset after the markup at `start` and any raw text that it opens, unless that is untidy. */
function skipMarkup(html: string, start: number, regions: string[]): number | undefined {
  const [markup, endSlash, tagName = '', closingSlash] = matchAt(TIDY_MARKUP, html, start) ?? []
  if (!markup) return undefined
  const end = start + markup.length
  // A comment or a doctype.
  if (!tagName) return end

  const tag = { name: tagName.toLowerCase(), isEnd: !!endSlash, closesItself: !!closingSlash }
  if (!isUsualIn(regions.at(-1), tag)) return undefined
  if (REGIONS.includes(tag.name)) enterOrLeave(regions, tag)

  const isInRegion = regions.length > 0
  const opensRawText = !tag.isEnd && (isInRegion ? REGION_LEAVES : RAW_TEXT).has(tag.name)
  return opensRawText ? skipRawText(html, end, tag.name, isInRegion) : end
}

/** `region` is the innermost one that is open. */
function isUsualIn(region: string | undefined, { name, isEnd }: TidyTag): boolean {
  if (UNUSUAL.has(name)) return false
  if (isEnd && REGIONS.includes(name)) return name === region
  if (region === 'select') return OPTIONS.includes(name)
  if (name === 'select') return region === undefined
  return !OPTIONS.includes(name)
}

function enterOrLeave(regions: string[], { name, isEnd, closesItself }: TidyTag): void {
  if (isEnd) regions.pop()
  // The slash in `<select/>` means nothing.
  else if (!closesItself || name === 'select') regions.push(name)
}

function skipRawText(
  html: string,
  start: number,
  name: string,
  isInRegion: boolean,
): number | undefined {
  const end = html.indexOf(`</${name}>`, start)
  if (end < 0) return undefined
  // After `<!--`, a script's first end tag may not be its last.
  const doubtful = new RegExp(isInRegion ? '<' : `<!--|</${name}`, 'i')
  return doubtful.test(html.slice(start, end)) ? undefined : end
}
