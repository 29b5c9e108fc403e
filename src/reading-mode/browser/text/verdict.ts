// Undoing a move never takes away a letter that the page shows, unless a framework has replaced it.
// So a move is void after any change that is not known to be a framework's.
import { isMark, type Move, type MoveSource } from './moves.js'
import { RECORD } from './record.js'
import { readVueNodes, type VueNodes } from './vue-tree.js'

/**
 * - `intact`: it is as we left it, and can be undone.
 * - `updated`: a framework has changed its own nodes. The spare is out of date, so undo it now.
 * - `void`: a script has worked from what it saw. The page's text is right, so forget the move.
 */
export type Verdict = 'intact' | 'updated' | 'void'

interface Changes {
  rewritten: MoveSource[]
  removed: MoveSource[]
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

function changesTo(move: Move): Changes {
  const { parent, sources, kept } = move
  const isInPlace = ({ holder }: MoveSource): boolean => holder.parentNode === parent
  const row = rowOf(move)
  return {
    rewritten: sources.filter((source) => isInPlace(source) && isRewritten(source, kept)),
    removed: sources.filter((source) => !isInPlace(source)),
    isParted: row.some((node, at) => at > 0 && row[at - 1].nextSibling !== node),
  }
}

/** The spare and the sources, in the order in which we left them. */
function rowOf({ sources, spare, isBehind }: Move): Node[] {
  const holders = sources.map(({ holder }) => holder)
  return isBehind ? [...holders, spare] : [spare, ...holders]
}

function isRewritten(source: MoveSource, kept: string): boolean {
  const { holder, node } = source
  if (node.data !== kept) return true
  return isMark(source) && (holder.firstChild !== node || holder.lastChild !== node)
}

/**
 * A framework rewrites a text node from the text that it gave it, so the first character stays. In
 * "⟦count⟧ed: 0", the node "ed: 0" becomes "ed: 1". A script that saw it empty writes something else.
 */
function isTextUpdate(move: Move, { rewritten, isParted }: Changes): boolean {
  // With the decoy gone, `lastChild.appendData(' ∎')` reaches a source, which may start with a space.
  if (isParted || !hasDecoy(move)) return false
  return rewritten.every((source) => !isMark(source) && source.node.data[0] === source.original[0])
}

/** Vue can be asked, so more of its changes are known. */
function isVueUpdate(move: Move, { rewritten, removed }: Changes): boolean {
  const vueNodes = readVueNodes(move.parent)
  if (!vueNodes.size) return false
  // "0 waves" becomes "1 waves", or a hot update changes the words.
  if (rewritten.length) {
    return rewritten.every(({ holder }) => vueNodes.get(holder) === holder.textContent)
  }
  // A list is put in a new order, or a comment takes the place of a component's text.
  if (isPartedByVue(move, vueNodes)) return true

  // A script that clears away empty text takes the decoy too.
  if (!hasDecoy(move)) return false
  // `v-if` takes out whole words. A script that clears away empty elements takes just their marks.
  const marks = removed.filter(isMark)
  return marks.length > 0 && marks.length < removed.length
}

/** Whether the row is out of order even if no other script's nodes count. */
function isPartedByVue(move: Move, vueNodes: VueNodes): boolean {
  const row = rowOf(move).filter(({ parentNode }) => parentNode === move.parent)
  const children: Node[] = [...move.parent.childNodes]
  const counted = children.filter((node) => vueNodes.has(node) || row.includes(node))
  const start = counted.indexOf(row[0])
  return row.some((node, at) => counted[start + at] !== node)
}

function hasDecoy({ parent, decoy }: Move): boolean {
  return decoy?.parentNode === parent
}
