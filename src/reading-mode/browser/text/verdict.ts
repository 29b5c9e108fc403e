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
function touchesOurs(move: Move, { written, edited }: Changes): boolean {
  const { parent, mark, record, spare, moved, nearGuard, stub, kept } = move
  const isRewritten = (node: Text, text: string): boolean => node.data !== text || written.has(node)

  if (mark.getAttribute(RECORD) !== record) return true
  if (spare.parentNode !== parent || isRewritten(spare, moved)) return true
  if (nearGuard) {
    const isBesideSpare = [spare.previousSibling, spare.nextSibling].includes(nearGuard)
    return !isBesideSpare || isRewritten(nearGuard, '')
  }
  return stub?.parentNode === mark ? isRewritten(stub, kept) : !hasNewContent(move, edited)
}

/** React gives a shortened mark new text by replacing all that is in it, our stub included. */
function hasNewContent({ parent, mark, sources, kept }: Move, edited: Changes['edited']): boolean {
  if (mark.contains(sources[0].node)) return false
  const looksNew = mark.textContent !== kept
  // A walker that wraps what it saw in an element, or writes it back, leaves the text as it was.
  if (mark.firstElementChild) return looksNew
  // So does a holder that turns "Reading" into "Red", but it also changes the "ng".
  return mark.childNodes.length === 1 && (looksNew || edited.has(parent))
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

/** The other such sweep: all the marks go or give way to their like, and nothing else changes. */
function hasLostAllMarks({ parent, sources, row }: Move, { written, edited }: Changes): boolean {
  const marks = sources.filter(isMark)
  if (marks.some(({ child }) => child.parentNode)) return false
  // A holder may well take out a single mark, so then the rest of its element decides.
  if (marks.length === 1) return !edited.has(parent)

  const texts = row.filter(isText)
  const isInOrder = texts.every((node, at) => at === 0 || leadsTo(texts[at - 1], node))
  return isInOrder && !sources.some(({ node }) => written.has(node))
}

/** Whether `later` follows `node` with no text between them. */
function leadsTo(node: Node, later: Node): boolean {
  let next = node.nextSibling
  while (next && next !== later && !next.textContent) next = next.nextSibling
  return next === later
}
