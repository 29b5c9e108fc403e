// Gives emptied marks their text back from the page's records. It only puts marks around text where
// it stands, so no record, true or false, can change a word.
import { isElement, isText, standInRow, textNodesIn } from './dom.js'
import { findFillings, type Filling, type RecordedRun } from './fillings.js'
import { dropRecord } from './moves.js'
import { OF_LONE_MARK, RECORD, WORD_RECORD, asBuilt } from './record.js'

/** On the rest of a prefix that an element cuts, such as a highlight. */
const PIECE = 'data-bionic-piece'

/**
 * Gives the marks in `parent` their text, where a record agrees with the page. Drops every record.
 * `undoMoves` is for later, when the marks may have been emptied again.
 */
export function refill(parent: Element, selector: string, undoMoves: () => void): void {
  const runs = readRuns(parent, selector)
  for (const { marks } of runs) dropRecord(marks[0])
  const fillings = findFillings(runs, parent.textContent, ownTextOf(parent))
  if (!fillings.length) return
  runs.forEach(dropGuards)
  for (const { mark } of fillings) takeOut(mark)
  wrapPrefixes(parent, fillings, undoMoves)
}

/** A run is a mark with a record, and the empty marks that follow it. */
function readRuns(parent: Element, selector: string): RecordedRun<Element>[] {
  const runs: RecordedRun<Element>[] = []
  let marksOfRun: Element[] = []
  let offset = 0
  for (const child of parent.childNodes) {
    const { length } = textOf(child)
    if (isElement(child) && child.matches(selector)) {
      const record = child.getAttribute(RECORD)
      if (record !== null || length) marksOfRun = []
      marksOfRun.push(child)
      if (record !== null) {
        const wordRecord = child.getAttribute(WORD_RECORD) ?? ''
        runs.push({ record, wordRecord, offset, marks: marksOfRun })
      }
    }
    offset += length
  }
  return runs
}

/** Blanks out the elements in `parent`, which may be a script's work. A highlight's text stays. */
function ownTextOf(parent: Element): string {
  const texts = [...parent.childNodes].map((child) => {
    const text = textOf(child)
    return isText(child) || child.nodeName === 'MARK' ? text : ' '.repeat(text.length)
  })
  return texts.join('')
}

function textOf(node: Node): string {
  return node instanceof Comment ? '' : (node.textContent ?? '')
}

/** A lone mark's guards would cut its word. Beside other marks, an empty node may be a holder's. */
function dropGuards({ record, marks: [mark] }: RecordedRun<Element>): void {
  const guards = [mark.previousSibling, mark.nextSibling]
  if (OF_LONE_MARK.test(record) && guards.every((node) => isText(node) && !node.data)) {
    for (const guard of guards) guard?.remove()
  }
}

/** What a shortened mark still holds stays in the page, and so does what a script has put in. */
function takeOut(mark: Element): void {
  mark.normalize()
  mark.replaceWith(...mark.childNodes)
}

function wrapPrefixes(parent: Element, fillings: Filling<Element>[], undoMoves: () => void): void {
  let first = 0
  let offset = 0
  for (const node of textNodesIn(parent)) {
    const end = offset + node.length
    while (first < fillings.length && fillings[first].end <= offset) first++
    let next = first
    while (next < fillings.length && fillings[next].start < end) next++
    if (node.length && next > first) {
      replaceUntilWritten(node, partsOf(node, offset, fillings.slice(first, next)), undoMoves)
    }
    offset = end
  }
}

/** `node` starts at `offset`. The first filling may start before it, and the last end behind it. */
function partsOf({ data }: Text, offset: number, fillings: Filling<Element>[]): DocumentFragment {
  const parts = new DocumentFragment()
  let copied = 0
  for (const { mark, start, end } of fillings) {
    const from = Math.max(start - offset, 0)
    if (from > copied) parts.append(data.slice(copied, from))
    copied = end - offset
    const part = start < offset ? pieceOf(mark) : mark
    part.textContent = data.slice(from, copied)
    parts.append(part)
  }
  if (copied < data.length) parts.append(data.slice(copied))
  return parts
}

/** A translator holds on to `node`, to put the old text back. Then `node` gets its place again. */
function replaceUntilWritten(node: Text, fragment: DocumentFragment, undoMoves: () => void): void {
  const { data } = node
  const parts = [...fragment.childNodes]
  node.replaceWith(fragment)
  new MutationObserver(() => {
    if (node.data === data || node.parentNode) return
    undoMoves()
    if (!standInRow(parts) || parts.map(textOf).join('') !== data) return
    parts[0].before(node)
    for (const part of parts) part.remove()
  }).observe(node, { characterData: true })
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
