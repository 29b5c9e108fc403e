// The page's own note of a move, from which a copy of the page gets its marks back. Refilling only
// puts marks around text where it stands, so no record, true or false, can change a word.
import { isElement } from './content.js'

/** On a run's first mark: a hash, how much of the run stands before that mark, and its lengths. */
export const RECORD = 'data-bionic-moved'
/** On the rest of a prefix that an element cuts, such as a highlight. */
const PIECE = 'data-bionic-piece'

interface Prefix {
  start: number
  end: number
}

type Filling = Prefix & { mark: Element }

/** A selector for the marks that hold all of their text. */
export const asBuilt = (selector: string): string => `${selector}:not(:empty, [${RECORD}])`

/** `lengths` are those of plain text, of a mark, of plain text, and so on. */
export function recordOf(text: string, before: number, lengths: number[]): string {
  const layout = `${before} ${lengths.join(' ')}`
  const hashed = layout + text
  let hash = 0
  for (let at = 0; at < hashed.length; at++)
    hash = (Math.imul(hash, 31) + hashed.charCodeAt(at)) | 0
  return `${hash} ${layout}`
}

/** Gives the marks in `parent` their text, where a record agrees with the page. Drops every record. */
export function refill(parent: Element, selector: string): void {
  const text = parent.textContent
  const fillings: Filling[] = []
  const runEnds = new Set<number>()
  let prefixes: Prefix[] = []
  let offset = 0
  let lastEnd = 0

  function read(record: string): Prefix[] {
    const [, before, ...lengths] = record.split(' ').map(Number)
    const edges = [offset - before]
    for (const length of lengths) edges.push(edges[edges.length - 1] + length)
    const [start, end] = [edges[0], edges[lengths.length]]
    // Runs never overlap, so no text is read twice, whatever the records claim.
    if (/[^\d ]/.test(record.slice(1)) || !(start >= lastEnd && end <= text.length)) return []
    lastEnd = end
    if (record !== recordOf(text.slice(start, end), before, lengths)) return []
    runEnds.add(end)
    return lengths.flatMap((_, at) => (at % 2 ? { start: edges[at], end: edges[at + 1] } : []))
  }

  for (const child of parent.childNodes) {
    const { length } = child instanceof Comment ? '' : (child.textContent ?? '')
    if (isElement(child) && child.matches(selector)) {
      const record = child.getAttribute(RECORD)
      child.removeAttribute(RECORD)
      if (record !== null) prefixes = read(record).reverse()
      else if (length) prefixes = []
      const prefix = prefixes.pop()
      if (prefix) fillings.push({ ...prefix, mark: child })
    }
    offset += length
  }
  if (fillings.length) wrapPrefixes(parent, fillings, runEnds)
}

function wrapPrefixes(parent: Element, fillings: Filling[], runEnds: Set<number>): void {
  for (const { mark } of fillings) mark.replaceWith(...(mark.textContent ? mark.childNodes : []))
  let next = 0
  let offset = 0
  for (const node of textNodesIn(parent)) {
    const { data } = node
    // What is left of the move's witness would split a word.
    if (!data && runEnds.delete(offset)) node.remove()
    const pieces = new DocumentFragment()
    let copied = 0
    for (; data && fillings[next]?.start < offset + data.length; next++) {
      const { mark, start, end } = fillings[next]
      const from = Math.max(start - offset, 0)
      const holder = start < offset ? pieceOf(mark) : mark
      if (from > copied) pieces.append(data.slice(copied, from))
      copied = end - offset
      holder.textContent = data.slice(from, copied)
      pieces.append(holder)
      if (copied > data.length) break
    }
    if (pieces.firstChild && copied < data.length) pieces.append(data.slice(copied))
    if (pieces.firstChild) node.replaceWith(pieces)
    offset += data.length
  }
}

function pieceOf(mark: Element): Element {
  const piece = mark.cloneNode() as Element
  piece.setAttribute(PIECE, '')
  return piece
}

/** Makes one mark again of the pieces that nothing stands between any more. */
export function mendPieces(scope: Element, selector: string): void {
  const whole = asBuilt(selector)
  for (const piece of scope.querySelectorAll(`[${PIECE}]`)) {
    const mark = piece.previousSibling
    if (!isElement(mark) || !mark.matches(whole) || !piece.matches(whole)) continue
    mark.append(...piece.childNodes)
    mark.normalize()
    piece.remove()
  }
}

function textNodesIn(parent: Element): Text[] {
  const walker = document.createTreeWalker(parent, NodeFilter.SHOW_TEXT)
  const nodes: Text[] = []
  while (walker.nextNode()) nodes.push(walker.currentNode as Text)
  return nodes
}
