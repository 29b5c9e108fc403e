// Gives emptied marks their text back from the page's records. It only puts marks around text where
// it stands, so no record, true or false, can change a word.
import { inTurn, sameEdges, samePhrases } from '../../../common/alignment.js'
import { isElement } from './content.js'
import {
  RECORD,
  WORD_RECORD,
  asBuilt,
  dropRecord,
  recordOf,
  recordedWords,
  wordsOf,
  type Word,
} from './record.js'

/** On the rest of a prefix that an element cuts, such as a highlight. */
const PIECE = 'data-bionic-piece'

/** A mark, and the part of a text that belongs in it. */
interface Filling {
  mark: Element
  start: number
  end: number
}

/** What one record says. Its words and its fillings count from the run's start. */
interface Run {
  record: string
  wordRecord: string
  /** Where the run would stand in the parent's text. */
  start: number
  end: number
  isIntact: boolean
  fillings: Filling[]
}

const matchWords = inTurn(samePhrases(3), sameEdges, samePhrases(1), sameEdges)

/** Gives the marks in `parent` their text, where a record agrees with the page. Drops every record. */
export function refill(parent: Element, selector: string): void {
  const runs = readRuns(parent, selector)
  const intact = runs.filter(({ isIntact }) => isIntact)
  const changed = runs.filter(({ isIntact }) => !isIntact)
  const fillings = [
    ...intact.flatMap(({ start, fillings }) => fillings.map((one) => shifted(one, start))),
    ...(changed.length ? findByWords(changed, wordsOutside(intact, parent)) : []),
  ].sort((one, other) => one.start - other.start)
  // Only a false record makes two overlap, which would double their text.
  let lastEnd = 0
  const apart = fillings.filter(
    ({ start, end }) => start >= lastEnd && end > start && (lastEnd = end),
  )
  if (apart.length) wrapPrefixes(parent, apart, new Set(intact.map(({ end }) => end)))
}

function readRuns(parent: Element, selector: string): Run[] {
  const text = parent.textContent
  const runs: Run[] = []
  /** Where the prefixes of the last run start and end, for the marks that are still to come. */
  let edges: number[] = []
  let offset = 0
  let lastEnd = 0

  function read(record: string, wordRecord: string): void {
    const [, before, ...lengths] = record.split(' ').map(Number)
    let length = 0
    edges = lengths.map((part) => (length += part)).reverse()
    const [start, end] = [offset - before, offset - before + length]
    // Runs never overlap, so no text is read twice, whatever the records claim.
    const fits = !/[^\d ]/.test(record.slice(1)) && start >= lastEnd && end <= text.length
    if (fits) lastEnd = end
    const isIntact = fits && record === recordOf(text.slice(start, end), before, lengths)
    runs.push({ record, wordRecord, start, end, isIntact, fillings: [] })
  }

  for (const child of parent.childNodes) {
    const { length } = textOf(child)
    if (isElement(child) && child.matches(selector)) {
      const record = child.getAttribute(RECORD)
      if (record !== null) read(record, child.getAttribute(WORD_RECORD) ?? '')
      else if (length) edges = []
      dropRecord(child)
      const [start = 0, end] = [edges.pop(), edges.pop()]
      if (end) runs[runs.length - 1].fillings.push({ mark: child, start, end })
    }
    offset += length
  }
  return runs
}

/** The words of the parent's own text and its highlights. Other elements may be a script's work. */
function wordsOutside(runs: Run[], parent: Element): Word[] {
  const own = [...parent.childNodes].map((child) =>
    /^(#text|MARK)$/.test(child.nodeName) ? textOf(child) : ' '.repeat(textOf(child).length),
  )
  let next = 0
  return wordsOf(own.join('')).filter(({ start, end }) => {
    while (runs[next]?.end <= start) next++
    return !(runs[next]?.start < end)
  })
}

/** For runs of which a script has replaced a part: the marks whose words are still among `present`. */
function findByWords(runs: Run[], present: Word[]): Filling[] {
  const lists = runs.map(({ wordRecord, record }) => recordedWords(wordRecord, record))
  const recorded = lists.flat()
  const shifts = new Map(
    matchWords(recorded, present).map(([from, to]) => [
      recorded[from],
      present[to].start - recorded[from].start,
    ]),
  )
  return runs.flatMap(({ fillings }, index) => {
    const words = lists[index]
    let first = 0
    return fillings.flatMap(({ mark, start, end }) => {
      while (words[first]?.end <= start) first++
      // A prefix may span words, as in "don't". Under Vue it may have spaces at its ends.
      const shift = shifts.get(words[first])
      let last = first
      while (words[last + 1]?.start < end) if (shifts.get(words[++last]) !== shift) return []
      if (shift === undefined) return []
      const [from, to] = [Math.max(start, words[first].start), Math.min(end, words[last].end)]
      return shifted({ mark, start: from, end: to }, shift)
    })
  })
}

function shifted({ mark, start, end }: Filling, by: number): Filling {
  return { mark, start: start + by, end: end + by }
}

function textOf(node: Node): string {
  return node instanceof Comment ? '' : (node.textContent ?? '')
}

function wrapPrefixes(parent: Element, fillings: Filling[], runEnds: Set<number>): void {
  for (const { mark } of fillings) mark.replaceWith(...(mark.textContent ? mark.childNodes : []))
  let next = 0
  let offset = 0
  for (const node of textNodesIn(parent)) {
    const { data } = node
    // Remove the move's empty witness node, which would keep the run from being joined again.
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
