// A post's raw HTML. Its pieces are read as one text, since a comment or a script may span several.
import type { Token } from 'markdown-it'
import { readNodes, type Nodes } from './html-nodes.js'

export interface Place {
  token: Token
  /** In the token's content. */
  offset: number
  /** From the token's first line. */
  linesDown: number
}

export interface RawHtml extends Nodes {
  html: string
  placeOf(this: void, offset: number): Place
}

export function readRawHtml(tokens: Token[]): RawHtml {
  const pieces = tokens
    .flatMap((block) => block.children ?? block)
    .filter(({ type }) => type.startsWith('html_'))
  const html = pieces.map(({ content }) => content).join('')
  /** The start of each line of each piece. */
  const lines: (Place & { start: number })[] = []
  let start = 0
  for (const token of pieces) {
    let offset = 0
    token.content.split(/(?<=\n)/).forEach((line, linesDown) => {
      lines.push({ token, offset, linesDown, start: start + offset })
      offset += line.length
    })
    start += offset
  }

  function placeOf(offset: number): Place {
    let [low, high] = [0, lines.length - 1]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (lines[middle].start > offset) high = middle - 1
      else low = middle
    }
    return { ...lines[low], offset: lines[low].offset + offset - lines[low].start }
  }

  return { ...readNodes(html), html, placeOf }
}
