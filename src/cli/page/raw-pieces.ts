// A post's raw HTML. Its pieces are read as one text, since a comment or a script may span several.
import type { Token } from 'markdown-it'
import { firstWhere } from '../../common/search.js'
import { readNodes, type Nodes } from './html-nodes.js'

export interface TokenPosition {
  token: Token
  /** In the token's content. */
  offset: number
  /** From the token's first line. */
  linesDown: number
}

export interface RawHtml extends Nodes {
  html: string
  /** Where an offset in `html` is in the post's tokens. */
  positionOf(this: void, offset: number): TokenPosition
}

interface LineStart extends TokenPosition {
  htmlOffset: number
}

export function readRawHtml(tokens: Token[]): RawHtml {
  const pieces = tokens
    .flatMap((block) => block.children ?? block)
    .filter(({ type }) => type.startsWith('html_'))
  const html = pieces.map(({ content }) => content).join('')
  const lineStarts = findLineStarts(pieces)
  return { ...readNodes(html), html, positionOf: (offset) => positionAt(lineStarts, offset) }
}

function findLineStarts(pieces: Token[]): LineStart[] {
  const starts: LineStart[] = []
  let htmlOffset = 0
  for (const token of pieces) {
    let offset = 0
    for (const [linesDown, line] of token.content.split(/(?<=\n)/).entries()) {
      starts.push({ token, offset, linesDown, htmlOffset })
      offset += line.length
      htmlOffset += line.length
    }
  }
  return starts
}

function positionAt(lineStarts: LineStart[], htmlOffset: number): TokenPosition {
  const next = firstWhere(lineStarts, (start) => start.htmlOffset > htmlOffset)
  const line = lineStarts[next - 1]
  const column = htmlOffset - line.htmlOffset
  return { token: line.token, offset: line.offset + column, linesDown: line.linesDown }
}
