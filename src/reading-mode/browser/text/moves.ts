// Moves text out of marks into a spare node, and back. The emptied nodes stay where they are, since
// a framework may hold on to them.
import { RECORD, WORD_RECORD, recordOf } from './record.js'

export interface MoveSource {
  /** A mark, or a text node beside one. */
  holder: ChildNode
  /** The text node that was emptied: the mark's, or the holder itself. */
  node: Text
  original: string
}

export interface Move {
  parent: Element
  sources: MoveSource[]
  /** What a source still holds: nothing, or the "Re" of a mark "Readi" that `strength` shortens. */
  kept: string
  /** The spare stands behind the sources, not before them. */
  isBehind: boolean
  spare: Text
  moved: string
  /**
   * An empty text node on the far side of the sources. A script that takes `lastChild`, or the node
   * before a link, gets this one and not a source. A lone mark needs none.
   */
  decoy?: Text
  /** The first mark, which carries the record. */
  mark: Element
  record: string
}

/** Moves the text of neighbouring `holders` into one node. `kept` is for a lone mark only. */
export function moveText(holders: ChildNode[], kept = '', isBehind = !!kept): Move {
  const sources = holders.map(sourceOf)
  const text = sources.map(({ original }) => original).join('')
  const moved = text.slice(kept.length)
  const spare = new Text(moved)
  const decoy = holders.length > 1 ? new Text() : undefined
  const [before, behind] = isBehind ? [decoy, spare] : [spare, decoy]
  for (const { node } of sources) node.data = kept
  if (before) holders[0].before(before)
  if (behind) holders[holders.length - 1].after(behind)

  const mark = sources.find(isMark)?.holder as Element
  const record = recordOf(text, { before: isBehind ? 0 : text.length, lengths: lengthsOf(sources) })
  mark.setAttribute(RECORD, record)
  const parent = mark.parentNode as Element
  return { parent, sources, kept, isBehind, spare, moved, decoy, mark, record }
}

/** For a move that is not void: gives each node its text back, unless it has got new text. */
export function undoMove({ sources, kept, spare, decoy, mark }: Move): void {
  for (const { node, original } of sources) if (node.data === kept) node.data = original
  spare.remove()
  // What a script has written there is the page's text now.
  if (!decoy?.data) decoy?.remove()
  dropRecord(mark)
}

export function dropRecord(mark: Element): void {
  mark.removeAttribute(RECORD)
  mark.removeAttribute(WORD_RECORD)
}

export function isMark({ holder, node }: MoveSource): boolean {
  return holder !== node
}

function sourceOf(holder: ChildNode): MoveSource {
  const node = (holder.firstChild ?? holder) as Text
  return { holder, node, original: node.data }
}

/** The lengths of plain text and of marks, in turn: 0, 5, 3, 3, 2 for "⟦Readi⟧ng ⟦wor⟧ds". */
function lengthsOf(sources: MoveSource[]): number[] {
  const lengths = [0]
  for (const source of sources) {
    if (isMark(source)) lengths.push(source.original.length, 0)
    else lengths[lengths.length - 1] += source.original.length
  }
  return lengths
}
