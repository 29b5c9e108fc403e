// Moves text out of marks and back. Every node stays where it is, since a framework may hold on to
// it, and the text goes into a spare node of our own. That tells later writers apart: a framework
// writes to the nodes that it knows, and a translator or an editor to the text that it sees.

interface Source {
  /** A mark, or a text node beside one. */
  holder: ChildNode
  node: Text
  own: string
}

export interface Move {
  parent: Element
  sources: Source[]
  /** What each source still holds. */
  kept: string
  spare: Text
  moved: string
  /** The spare's text when it was last looked at. */
  seen: string
}

/** Moves the text of neighbouring `holders` into one node. A lone mark may keep its start. */
export function moveText(holders: ChildNode[], kept = ''): Move {
  let text = ''
  const sources = holders.map((holder) => {
    const node = (holder.firstChild ?? holder) as Text
    const own = node.data
    text += own
    node.data = kept
    return { holder, node, own }
  })
  const moved = text.slice(kept.length)
  const spare = new Text(moved)
  holders[0][kept ? 'after' : 'before'](spare)
  return { parent: spare.parentNode as Element, sources, kept, spare, moved, seen: moved }
}

/** Puts the text back, unless someone else has taken it over. Returns whether it did. */
export function undoMove(move: Move): boolean {
  const isTaken = isTakenOver(move)
  move.seen = move.spare.data
  if (isTaken) return false

  const needsNodes = isNormalized(move)
  let previous: ChildNode = move.spare
  for (const { holder, node, own } of move.sources) {
    if (node.data === move.kept) node.data = own
    if (needsNodes && holder === node) previous.after(node)
    else if (needsNodes) holder.appendChild(node)
    previous = holder
  }
  move.spare.remove()
  return true
}

/** Whether the page has changed so that the spare no longer shows what the sources would. */
export function isOutdated(move: Move): boolean {
  const { sources, spare, kept, seen } = move
  const holders = sources.map(({ holder }) => holder)
  const row = kept ? [...holders, spare] : [spare, ...holders]
  const isInOrder = row.every((node, index) => !index || row[index - 1].nextSibling === node)
  return !isNormalized(move) && (!isInOrder || isWritten(move) || spare.data !== seen)
}

function isTakenOver(move: Move): boolean {
  const { parent, sources, kept, spare, moved, seen } = move
  const gone = sources.filter(({ holder }) => holder.parentNode !== parent)
  const isLeftBehind = ({ holder }: Source): boolean =>
    !!holder.parentNode && holder.parentNode !== spare.parentNode

  // Replaced, wrapped or rewritten, as by a translator or a highlighter.
  if (spare.data !== seen || (spare.parentNode !== parent && sources.some(isLeftBehind)))
    return true
  // What a shortened mark keeps is in sight too.
  if (kept && (sources[0].node.data !== kept || isElementIn(sources[0].holder))) return true
  // A framework's change outranks an earlier translation, as it would on the plain page.
  if (isWritten(move)) return false
  if (spare.data !== moved && gone.length < sources.length) return true

  // A script that clears away empty marks does not mean to delete their words.
  const isMark = ({ holder, node }: Source): boolean => holder !== node
  const tidied = isNormalized(move) || (gone.every(isMark) && !sources.every(isMark))
  return tidied && gone.some(isMark)
}

function isWritten({ sources, kept }: Move): boolean {
  return sources.some(({ holder }) => holder.textContent !== kept)
}

/** `normalize()` drops the emptied text nodes, those inside marks too. */
function isNormalized({ sources }: Move): boolean {
  return sources.some(({ holder, node }) => holder !== node && !holder.firstChild)
}

function isElementIn(holder: ChildNode): boolean {
  return !!(holder as Element).firstElementChild
}
