// Reads headings from the finished HTML, where those of Markdown and of raw HTML look alike.
import { parseFragment, type DefaultTreeAdapterTypes as Tree } from 'parse5'
import { attributeOf } from './html-nodes.js'

const UNSEEN = /<!--[^]*?(?:-->|$)|<(script|style|textarea|template)[\s>][^]*?(?:<\/\1>|$)/gi
const HEADING = /<h([1-6])[\s>][^]*?(?:<\/h[1-6]>|$)/i
/** Of a heading's HTML. It also bounds how deep that can nest. */
const LONGEST = 10_000

export interface FirstHeading {
  text: string
  /** It is an `h1`, with no text before it. */
  opensPost: boolean
  isOnlyMain: boolean
}

export function readFirstHeading(body: string): FirstHeading | undefined {
  const html = body.replace(UNSEEN, '')
  const match = HEADING.exec(html)
  if (!match) return undefined
  const heading = parseFragment(match[0].slice(0, LONGEST))
  const textBefore = html.slice(0, match.index).replace(/<[^<>]*>/g, '')
  return {
    // An image is a badge, unless the heading has nothing else.
    text: textOf(heading, false) || textOf(heading, true),
    opensPost: match[1] === '1' && !textBefore.trim(),
    isOnlyMain: html.match(/<h1[\s>]/gi)?.length === 1,
  }
}

function textOf(root: Tree.ParentNode, hasImages: boolean): string {
  let text = ''
  const waiting = [...root.childNodes].reverse()
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if ('value' in node) text += node.value
    if (!('tagName' in node)) continue
    if (node.tagName === 'br') text += ' '
    if (node.tagName === 'img' && hasImages) text += attributeOf(node, 'alt') ?? ''
    // Of KaTeX's three copies of a formula, the TeX stays.
    const isLeftOut = /^(footnote-ref|katex-html)$/.test(attributeOf(node, 'class') ?? '')
    const children = node.tagName === 'semantics' ? node.childNodes.slice(1) : node.childNodes
    if (!isLeftOut) waiting.push(...[...children].reverse())
  }
  return text.replace(/\s+/g, ' ').trim()
}
