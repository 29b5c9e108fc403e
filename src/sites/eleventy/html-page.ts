// Reads a whole page as a browser does, to change a few of its bytes and no others.
import { html as names, parse, type DefaultTreeAdapterTypes as Tree } from 'parse5'
import type { Stretch } from '../../common/stretch.js'
import { RAW_TEXT } from '../../plugin/elements.js'

/** Code that the server runs, or an XML declaration. A `>` or a quote in it is no markup. */
const INSTRUCTION = /(?<=<\?)(?:php\s|=|xml)[^]*?(?=\?>|$)/gi
const FIRST_READ = 1024

export interface PageStart {
  /** It has a doctype, or a tag for its root or its head. */
  isDocument: boolean
  /** The offset after the head's content: after the charset, and after the theme's own styles. */
  headEnd: number
  /** The name of the body's first element or other node, such as `rss` for a feed. */
  firstName?: string
}

/** Parses little more than the head. */
export function readStart(html: string): PageStart {
  for (let length = FIRST_READ; ; length *= 4) {
    // A cut elsewhere could leave half a tag that reads as text.
    const end = html.indexOf('>', length) + 1 || html.length
    const document = parsePage(html.slice(0, end))
    const root = document.childNodes.find(isElement) as Tree.Element
    const [head, body] = root.childNodes.filter(isElement)
    if (end < html.length && !body?.childNodes.length) continue

    const doctype = document.childNodes.find(isDoctype)
    return {
      isDocument:
        doctype?.name === 'html' || !!root.sourceCodeLocation || !!head.sourceCodeLocation,
      headEnd: head.sourceCodeLocation?.endTag?.startOffset ?? impliedHeadEnd(html, document, head),
      firstName: body?.childNodes.at(0)?.nodeName,
    }
  }
}

/** A head with no end tag ends after the last thing that stands in it or before it. */
function impliedHeadEnd(html: string, document: Tree.Document, head: Tree.Element): number {
  const root = head.parentNode as Tree.Element
  const prologue = document.childNodes.slice(0, document.childNodes.indexOf(root))
  const locations = [
    root.sourceCodeLocation?.startTag,
    head.sourceCodeLocation?.startTag,
    ...[...prologue, ...head.childNodes].map((node) => node.sourceCodeLocation),
  ]
  let end = html.startsWith('\ufeff') ? 1 : 0
  for (const location of locations) end = Math.max(end, location?.endOffset ?? 0)
  return end
}

/** Where the text stands in which an element is an element. */
export function findBodyText(html: string): Stretch[] {
  const stretches: Stretch[] = []
  // Not recursive: a page may nest deeper than the stack.
  const waiting = [...parsePage(html).childNodes]
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const location = node.sourceCodeLocation
    if (node.nodeName === '#text' && location) {
      stretches.push([location.startOffset, location.endOffset])
    }
    if (isElement(node)) for (const child of markableChildrenOf(node)) waiting.push(child)
  }
  return stretches.sort(([one], [other]) => one - other)
}

function markableChildrenOf(element: Tree.Element): Tree.ChildNode[] {
  const { tagName, namespaceURI, childNodes } = element
  if (namespaceURI === names.NS.SVG) {
    return tagName === 'foreignObject' ? childNodes : childNodes.filter(isElement)
  }
  const holdsNoElements = RAW_TEXT.has(tagName) || ['select', 'option'].includes(tagName)
  if (namespaceURI !== names.NS.HTML || holdsNoElements) return []
  return (element as Partial<Tree.Template>).content?.childNodes ?? childNodes
}

function parsePage(html: string): Tree.Document {
  const blank = (text: string): string => ' '.repeat(text.length)
  const markup = html.replace(/^\ufeff/, blank).replace(INSTRUCTION, blank)
  return parse(markup, { sourceCodeLocationInfo: true })
}

function isDoctype(node: Tree.ChildNode): node is Tree.DocumentType {
  return node.nodeName === '#documentType'
}

function isElement(node: Tree.ChildNode): node is Tree.Element {
  return 'tagName' in node
}
