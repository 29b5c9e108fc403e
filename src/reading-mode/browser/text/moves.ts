// Moves text out of marks and back. Every node stays where it is, since a framework may hold on to
// it. The text goes into a spare node of our own, and an empty one, the witness, stands behind that.
import { RECORD, WORD_RECORD, recordOf } from './record.js'

interface Source {
  /** A mark, or a text node beside one. */
  holder: ChildNode
  node: Text
  original: string
}

export interface Move {
  parent: Element
  sources: Source[]
  /** What each source still holds. */
  kept: string
  /** The spare stands behind the sources, not before them. */
  isBehind: boolean
  spare: Text
  moved: string
  witness: Text
  /** The first mark, which carries the record. */
  mark: Element
  record: string
}

/** Moves the text of neighbouring `holders` into one node. A lone mark may keep its start. */
export function moveText(holders: ChildNode[], kept = '', isBehind = !!kept): Move {
  let text = ''
  const lengths = [0]
  const sources = holders.map((holder) => {
    const node = (holder.firstChild ?? holder) as Text
    const original = node.data
    text += original
    if (node === holder) lengths[lengths.length - 1] += original.length
    else lengths.push(original.length, 0)
    node.data = kept
    return { holder, node, original }
  })
  const moved = text.slice(kept.length)
  const [spare, witness] = [new Text(moved), new Text()]
  if (isBehind) holders[holders.length - 1].after(spare, witness)
  else holders[0].before(spare, witness)

  const mark = sources.find(isMark)?.holder as Element
  const record = recordOf(text, { before: isBehind ? 0 : text.length, lengths })
  mark.setAttribute(RECORD, record)
  const parent = mark.parentNode as Element
  return { parent, sources, kept, isBehind, spare, moved, witness, mark, record }
}

/**
 * A move is void once someone has touched what it put on the page, or has just cleared empty nodes away.
 * They worked from what they saw there, so the page's text is right and our memory is not. A
 * framework does neither: it goes to the nodes that it made.
 */
export function isVoid(move: Move): boolean {
  const { parent, sources, kept, spare, moved, witness, mark, record } = move
  const isUntouched =
    spare.parentNode === parent &&
    spare.data === moved &&
    spare.nextSibling === witness &&
    !witness.data &&
    mark.getAttribute(RECORD) === record
  if (!isUntouched) return true
  // All of a shortened mark is in sight.
  if (kept) return isEdited(move)
  const gone = sources.filter(
    ({ holder, node }) => holder.parentNode !== parent || !holder.contains(node),
  )
  // KaTeX's auto-render drops each empty text node, those inside marks too.
  const isSwept = gone.some(({ holder }) => holder.parentNode === parent)
  return (isSwept || (gone.length > 0 && gone.every(isMark))) && !isWritten(move)
}

/** Whether the emptied nodes have been written to, taken out or parted. */
export function isEdited(move: Move): boolean {
  const { sources, spare, witness, isBehind } = move
  const holders = sources.map(({ holder }) => holder)
  const row = isBehind ? [...holders, spare] : [witness, ...holders]
  return row.some((node, at) => at && row[at - 1].nextSibling !== node) || isWritten(move)
}

/** For a move that is not void: gives each node its text back, unless it has got new text. */
export function undoMove({ sources, kept, spare, witness, mark }: Move): void {
  for (const { node, original } of sources) if (node.data === kept) node.data = original
  spare.remove()
  witness.remove()
  dropRecord(mark)
}

export function dropRecord(mark: Element): void {
  mark.removeAttribute(RECORD)
  mark.removeAttribute(WORD_RECORD)
}

function isWritten({ sources, kept }: Move): boolean {
  return sources.some(
    ({ holder }) => holder.textContent !== kept || (holder as Element).firstElementChild,
  )
}

function isMark({ holder, node }: Source): boolean {
  return holder !== node
}
