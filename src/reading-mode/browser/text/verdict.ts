// Who has changed a move? A holder, such as a framework, goes straight to the nodes that it made. A
// walker finds nodes by looking, so it meets ours first.
import type { Changes } from './changes.js'
import { isText, standInRow } from './dom.js'
import { isMark, type Move, type MoveSource } from './moves.js'
import { RECORD } from './record.js'

/**
 * - `intact`: it is as we left it, and can be undone.
 * - `updated`: a holder has changed its own nodes. The spare is out of date, so undo the move now.
 * - `void`: a walker has worked from what it saw. The page's text is right, so forget the move.
 */
export type Verdict = 'intact' | 'updated' | 'void'

export function judge(move: Move, changes: Changes): Verdict {
  if (touchesOurs(move, changes)) return 'void'
  if (isAsLeft(move, changes)) return 'intact'
  if (cameByFarGuard(move, changes)) return 'void'
  return hasLostTextNode(move) || hasLostAllMarks(move, changes) ? 'void' : 'updated'
}

/** The record, the spare, the near guard or the stub. */
function touchesOurs(move: Move, { written }: Changes): boolean {
  const { parent, mark, record, spare, moved, nearGuard, stub, kept } = move
  const isRewritten = (node: Text, text: string): boolean => node.data !== text || written.has(node)

  if (mark.getAttribute(RECORD) !== record) return true
  if (spare.parentNode !== parent || isRewritten(spare, moved)) return true
  if (nearGuard) {
    const isBesideSpare = [spare.previousSibling, spare.nextSibling].includes(nearGuard)
    return !isBesideSpare || isRewritten(nearGuard, '')
  }
  return stub?.parentNode === mark ? isRewritten(stub, kept) : !hasNewContent(move)
}

/** React gives a shortened mark new text by replacing all that is in it, our stub included. */
function hasNewContent({ mark, sources, kept }: Move): boolean {
  if (mark.contains(sources[0].node)) return false
  // A walker that wraps what it saw in an element leaves the text as it was.
  return mark.firstElementChild ? mark.textContent !== kept : mark.childNodes.length === 1
}

function isAsLeft({ row, sources, stub }: Move, { written }: Changes): boolean {
  const isStillEmpty = ({ node }: MoveSource): boolean => !node.data && !written.has(node)
  const holdsJustItsNode = ({ child, node }: MoveSource): boolean =>
    child.lastChild === node && node.previousSibling === (stub ?? null)
  return (
    standInRow(row) && sources.every(isStillEmpty) && sources.filter(isMark).every(holdsJustItsNode)
  )
}

/**
 * A walker that starts at the paragraph's end meets the far guard first. A holder that removes all
 * from its first node to its last, as Svelte does, meets it after the sources.
 */
function cameByFarGuard({ parent, sources, farGuard }: Move, { firstTouch }: Changes): boolean {
  if (!farGuard) return false
  const guardTouch = firstTouch.get(farGuard)
  if (guardTouch === undefined) return farGuard.parentNode !== parent
  const isEarlier = (node: Node): boolean => (firstTouch.get(node) ?? Infinity) < guardTouch
  return !sources.some(({ child, node }) => isEarlier(child) || isEarlier(node))
}

/** A sweep that touches no guard: of the blank text nodes in marks. */
function hasLostTextNode({ sources, stub }: Move): boolean {
  return sources.some((source) => isMark(source) && source.child.lastChild === (stub ?? null))
}

/** The other such sweep: of empty elements. All the marks go, and nothing else changes. */
function hasLostAllMarks(move: Move, { written, unswept }: Changes): boolean {
  const { parent, sources, row, kept } = move
  const marks = sources.filter(isMark)
  if (kept || marks.some(({ child }) => child.parentNode)) return false
  // A holder may well take out a single mark, so then the rest of its element decides.
  if (marks.length === 1) return !unswept.has(parent)

  const rest = row.filter((node) => isText(node))
  const hasChanged = rest.some((node, at) => at > 0 && !leadsTo(rest[at - 1], node))
  return !hasChanged && !sources.some(({ node }) => written.has(node))
}

/** Whether `later` follows `node` with no text between them. */
function leadsTo(node: Node, later: Node): boolean {
  let next = node.nextSibling
  while (next && next !== later && !next.textContent) next = next.nextSibling
  return next === later
}
