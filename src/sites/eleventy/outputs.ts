import { escapePattern } from '../../common/escape.js'
import type { Settings } from '../../plugin/options.js'
import { keepMarksIn } from '../../plugin/strip.js'
import { HEAD_MARKER } from '../../reading-mode/head.js'
import { EITHER, ESCAPED, escapedMarkPattern } from '../toolkit/escaped-marks.js'
import { findBodyText, readStart, type PageStart } from './html-page.js'
import { bodyTextScanner, findUsualHeadEnd } from './quick-scan.js'

const PAGE_FILE = /\.(s?html?|php|phtml|aspx?|jsp)$/i
/** An inline script would not be well formed in these. */
const XML_FILE = /\.(xml|xhtml|xslt?|svg)$/i
const FEED_ROOTS = ['rss', 'feed', 'rdf:rdf', 'urlset']

/** Returns a function that leaves marks only in a page's body text, and gives it `headHtml`. */
export function outputFinisher(
  { tag, className }: Settings,
  headHtml: string,
  cleanFeed: (feed: string) => string,
): (content: string, path: string) => string {
  const mark = escapedMarkPattern(tag, className, EITHER)
  const escapedMark = escapedMarkPattern(tag, className, ESCAPED)
  const hasMarks = (html: string): boolean => !!className && html.search(mark) >= 0
  const isAllBodyText = bodyTextScanner(tag, className)

  function keepBodyMarks(html: string): string {
    const cleaned = keepMarksIn(html, mark, findBodyText)
    // An escaped mark in body text is a sample. So is its copy in a description or on a button.
    const samples = [...new Set(cleaned.match(escapedMark))]
    if (!samples.length) return cleaned
    const others = `(?!${samples.map(escapePattern).join('|')})${mark.source}`
    return keepMarksIn(html, new RegExp(others, 'g'), findBodyText)
  }

  return (content, path) => {
    if (XML_FILE.test(path)) return cleanFeed(content)
    // A post that a template has run through the transforms brings the tags along.
    let html =
      headHtml && content.includes(HEAD_MARKER) ? content.replaceAll(headHtml, '') : content
    let start = startOf(html)
    const isPage = PAGE_FILE.test(path) && !FEED_ROOTS.includes(start.firstName ?? '')
    if (!start.isDocument && !isPage) return cleanFeed(content)

    const cleaned = hasMarks(html) && !isAllBodyText(html) ? keepBodyMarks(html) : html
    if (cleaned !== html) {
      html = cleaned
      start = startOf(html)
    }
    // A page with no layout gets the tags only if it needs them.
    if (!start.isDocument && !hasMarks(html)) return html
    return html.slice(0, start.headEnd) + headHtml + html.slice(start.headEnd)
  }
}

function startOf(html: string): PageStart {
  const headEnd = findUsualHeadEnd(html)
  return headEnd ? { isDocument: true, headEnd } : readStart(html)
}
