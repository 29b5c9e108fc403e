// Undoing a move never takes away a letter that the page shows, unless a framework has replaced it.
// So a move is void after any change that is not known to be a framework's.
import { isMark, type Move, type Source } from './moves.js'
import { RECORD } from './record.js'
import { vueTextsAround } from './vue-tree.js'

/**
 * - `intact`: it is as we left it, and can be undone.
 * - `updated`: a framework has changed its own nodes. The spare is out of date, so undo it now.
 * - `void`: a script has worked from what it saw. The page's text is right, so forget the move.
 */
export type Verdict = 'intact' | 'updated' | 'void'

interface Changes {
  rewritten: Source[]
  removed: Source[]
  /** Whether the spare and the sources no longer stand side by side. */
  isParted: boolean
}

export function judge(move: Move): Verdict {
  if (!hasSpareAndRecord(move)) return 'void'
  const changes = changesTo(move)
  if (!changes.rewritten.length && !changes.isParted) return 'intact'
  return isTextUpdate(move, changes) || isVueUpdate(move, changes) ? 'updated' : 'void'
}

/** We made these two, so no framework touches them. */
function hasSpareAndRecord({ parent, spare, moved, mark, record }: Move): boolean {
  return spare.parentNode === parent && spare.data === moved && mark.getAttribute(RECORD) === record
}

function changesTo({ parent, sources, kept, spare, isBehind }: Move): Changes {
  const isInPlace = ({ holder }: Source): boolean => holder.parentNode === parent
  const holders = sources.map(({ holder }) => holder)
  const row = isBehind ? [...holders, spare] : [spare, ...holders]
  return {
    rewritten: sources.filter((source) => isInPlace(source) && isRewritten(source, kept)),
    removed: sources.filter((source) => !isInPlace(source)),
    isParted: row.some((node, at) => at > 0 && row[at - 1].nextSibling !== node),
  }
}

function isRewritten(source: Source, kept: string): boolean {
  const { holder, node } = source
  if (node.data !== kept) return true
  return isMark(source) && (holder.firstChild !== node || holder.lastChild !== node)
}

/**
 * A framework rewrites a text node from the text that it gave it, so the new text starts as the old
 * one did: "ed: 0 " becomes "ed: 1 ". A script that saw the node empty writes something else.
 */
function isTextUpdate(move: Move, { rewritten, isParted }: Changes): boolean {
  const startsAsBefore = (source: Source): boolean =>
    !isMark(source) && source.node.data[0] === source.original[0]
  return hasDecoy(move) && !isParted && rewritten.every(startsAsBefore)
}

/** Vue can be asked. That covers "0 waves" becoming "1 waves", and the edits of a hot update. */
function isVueUpdate(move: Move, { rewritten, removed }: Changes): boolean {
  const texts = vueTextsAround(move.parent)
  if (!texts) return false
  if (rewritten.length) {
    return rewritten.every(({ holder }) => texts.get(holder) === holder.textContent)
  }
  // Vue takes words out with their marks. A script that clears away empty elements takes just
  // marks, and one that clears away empty text takes the decoy too.
  return hasDecoy(move) && removed.some(isMark) && !removed.every(isMark)
}

function hasDecoy({ parent, decoy }: Move): boolean {
  return decoy?.parentNode === parent
}
