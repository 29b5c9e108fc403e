// Moves text out of the page's nodes into nodes of ours, and back. The emptied nodes stay where they
// are, since a framework may hold on to them.
import { RECORD, WORD_RECORD, recordOf } from './record.js'

export interface MoveSource {
  /** A mark, or a text node beside one. */
  child: ChildNode
  /** The text node that was emptied: the mark's, or the child itself. */
  node: Text
  original: string
}

export interface Move {
  parent: Element
  sources: MoveSource[]
  spare: Text
  /** The spare, the near guard and the sources, in the order in which we left them. */
  row: ChildNode[]
  /** A run has an empty node on either side of its sources. This one is beside the spare. */
  nearGuard?: Text
  farGuard?: Text
  /** In a shortened mark, it shows the "Re" of "Readi". */
  stub?: Text
  /** What the spare and the stub were given. */
  moved: string
  kept: string
  /** The first mark, which carries the record. */
  mark: Element
  record: string
}

/** Moves the text of neighbouring `children` into one node, before them or behind them. */
export function moveRun(children: ChildNode[], isBehind = false): Move {
  const move = takeText(children, '', isBehind)
  const { parent, spare, row } = move
  const nearGuard = (move.nearGuard = new Text())
  const farGuard = (move.farGuard = new Text())
  parent.insertBefore(isBehind ? farGuard : nearGuard, children[0])
  parent.insertBefore(isBehind ? nearGuard : farGuard, children[children.length - 1].nextSibling)
  parent.insertBefore(spare, isBehind ? nearGuard.nextSibling : nearGuard)
  if (isBehind) row.push(nearGuard, spare)
  else row.unshift(spare, nearGuard)
  return move
}

/** Moves all of a mark's text but its start, `kept`, behind the mark. */
export function shortenMark(mark: Element, kept: string): Move {
  if (!kept) return moveRun([mark])
  const move = takeText([mark], kept, true)
  move.stub = mark.insertBefore(new Text(kept), mark.firstChild)
  move.row.push(move.parent.insertBefore(move.spare, mark.nextSibling))
  return move
}

/** For a move that is not void: each node gets its text back, unless it has been `written` to. */
export function undoMove(move: Move, written: Set<Node>): void {
  const { sources, spare, nearGuard, farGuard, stub, mark } = move
  for (const { node, original } of sources) {
    if (!node.data && !written.has(node)) node.data = original
  }
  for (const ours of [spare, nearGuard, stub]) ours?.remove()
  // What a script has written there is the page's text now.
  if (!farGuard?.data) farGuard?.remove()
  dropRecord(mark)
}

export function dropRecord(mark: Element): void {
  mark.removeAttribute(RECORD)
  mark.removeAttribute(WORD_RECORD)
}

export function isMark({ child, node }: MoveSource): boolean {
  return child !== node
}

function takeText(children: ChildNode[], kept: string, isBehind: boolean): Move {
  const sources = children.map(sourceOf)
  const text = sources.map(({ original }) => original).join('')
  for (const { node } of sources) node.data = ''

  const mark = sources.find(isMark)?.child as Element
  const record = recordOf(text, { before: isBehind ? 0 : text.length, lengths: lengthsOf(sources) })
  mark.setAttribute(RECORD, record)
  const moved = text.slice(kept.length)
  const parent = mark.parentNode as Element
  return { parent, sources, spare: new Text(moved), row: [...children], moved, kept, mark, record }
}

function sourceOf(child: ChildNode): MoveSource {
  const node = (child.firstChild ?? child) as Text
  return { child, node, original: node.data }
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
