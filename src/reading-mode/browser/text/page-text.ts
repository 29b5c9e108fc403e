// Keeps the page's text in the shape that its modes ask for, as content comes, changes and goes.
import {
  changedBy,
  firstIn,
  holdsMarks,
  isElement,
  isLoading,
  parentsOf,
  watchContent,
} from './content.js'
import { hasWaited, isHydrated } from './hydration.js'
import { isEdited, isVoid, undoMove, type Move } from './moves.js'
import { SHOWN, isOn, pageWide } from './page-wide.js'
import { keepSelection } from './reading-position.js'
import { findQuotedParents } from './quoted.js'
import { RECORD, asBuilt } from './record.js'
import { mendPieces, refill } from './refill.js'
import { joinWords } from './whole-words.js'

/** Moves text out of `marks`, which are as built and in the order of the page. */
export type Shape = (marks: Element[], isSpare: (node: Node) => boolean) => Move[]

/** What one handle asks for. */
export interface TextRequest {
  name: string
  selector: string
  wholeWords?: boolean
  whileOn?: Shape
}

export const BLOCKS = 'p,li,dd,dt,td,th,h1,h2,h3,h4,h5,h6,figcaption,summary'
const EDITABLE = '[contenteditable]:not([contenteditable=false])'

/** Returns a function to call after a change to the request. */
export function requestText(request: TextRequest): () => void {
  const [requests, refresh] = pageWide('text', () => keepText(request.selector))
  requests.push(request)
  return refresh
}

function keepText(selector: string): [requests: TextRequest[], refresh: () => void] {
  const requests: TextRequest[] = []
  /** The moves that were not void when last looked at, by their parent. */
  const moves = new Map<Node, Move[]>()
  /** The spare and the first mark of each of those. */
  const inUse = new WeakSet<Node>()
  const attributeFilter = ['contenteditable', RECORD]
  const watch = watchContent(update, { characterData: true, attributeFilter })
  /** With none, marks are as built. Unset until the first refresh. */
  let shape: Shape | null | undefined
  /** The parents of text that the browser has highlighted already, which stay as built. */
  let quoted: Set<Node | null> | undefined

  function refresh(): void {
    const active = requests.filter(({ name }) => isOn(name))
    // Any mode that is on keeps the marks: its styles need them.
    const request = active.length
      ? active.find(({ whileOn }) => whileOn)
      : requests.find(({ wholeWords }) => wholeWords)
    const wanted = (request && (active.length ? request.whileOn : joinWords)) ?? null
    if (wanted === shape) return
    startAfresh(() => {
      shape = wanted
      selector = request?.selector ?? selector
    })
  }

  function startAfresh(change?: () => void): void {
    watch.unwatched(() => {
      change?.()
      keepSelection(selector, () => {
        for (const parent of moves.keys()) release(parent)
        reshape(document.documentElement)
      })
    })
  }

  function update(added: Element[], records: MutationRecord[]): void {
    // Editable text is left as built, so a region that turns editable or back starts afresh.
    const regions = changedBy(records, ['contenteditable'])
    const removed = records.flatMap(({ removedNodes }) => [...removedNodes].filter(isElement))
    // A change to a mark's text is two levels below the parent of its run.
    const touched = new Set(
      records.flatMap(({ target }) => [target, target.parentNode, target.parentNode?.parentNode]),
    )
    // A void move is not redone at once: with a script that calls `normalize()`, that would loop.
    const news = [
      ...added,
      ...regions,
      ...changedBy(records, [RECORD]),
      ...[...touched].filter(isElement).filter((element) => element.matches(asBuilt(selector))),
      // Text that an element had parted may be one word again, as after a highlight.
      ...[...partedIn(records)].filter((parent) => holdsMarks(parent, selector)),
    ]
    const scopes = new Set(news.filter((element) => firstIn(element, selector)).map(blockOf))

    watch.unwatched(() => {
      // Vue copies static content from nodes that it has taken out, so those get their marks back.
      for (const element of [...regions, ...removed.filter(({ isConnected }) => !isConnected)])
        releaseIn(element)
      for (const parent of touched) {
        if (parent && release(parent, isEdited)) scopes.add(blockOf(parent as Element))
      }
      for (const scope of scopes) if (scope.isConnected) reshape(scope)
    })
  }

  function blockOf(element: Element): Element {
    return (
      element.closest(BLOCKS) ??
      (element.matches(selector) ? element.parentElement : null) ??
      element
    )
  }

  function reshape(scope: Element): void {
    if (!isHydrated(startAfresh)) return
    // While the page loads, only join words. Shortening counts words, and needs whole blocks.
    if (!isLoading()) restore(scope)
    else if (shape !== joinWords) return
    if (hasWaited) quoted ??= findQuotedParents(selector)
    if (!shape) return

    const hasEditable = scope.closest(EDITABLE) ?? scope.querySelector(EDITABLE)
    const marks = [...scope.querySelectorAll(asBuilt(selector))].filter(
      (mark) =>
        holdsJustText(mark) &&
        !(shape === joinWords && quoted?.has(mark.parentNode)) &&
        !(hasEditable && mark.closest(EDITABLE)),
    )
    for (const move of shape(marks, (node) => inUse.has(node))) {
      inUse.add(move.spare).add(move.mark)
      if (!moves.get(move.parent)?.push(move)) moves.set(move.parent, [move])
    }
  }

  /** Makes the marks as built, except for words that are whole and are to stay so. */
  function restore(scope: Element): void {
    // A new mark may belong to a run beside it, or change the count of its block's words.
    releaseIn(scope, shape === joinWords ? asBuilt(selector) : selector)
    const recorded = [...scope.querySelectorAll(`${selector}[${RECORD}]`)]
    for (const parent of parentsOf(recorded.filter((mark) => !inUse.has(mark)))) {
      release(parent)
      refill(parent, selector)
    }
    mendPieces(scope, selector)
  }

  /** Forgets the void moves in `parent`, and undoes those that are due. Returns whether any was. */
  function release(parent: Node, isDue: (move: Move) => boolean = () => true): boolean {
    let hasUndone = false
    const staying = moves.get(parent)?.filter((move) => {
      if (!isVoid(move)) {
        if (!isDue(move)) return true
        undoMove(move)
        hasUndone = true
      }
      inUse.delete(move.spare)
      inUse.delete(move.mark)
      return false
    })
    if (staying?.length) moves.set(parent, staying)
    else moves.delete(parent)
    return hasUndone
  }

  function releaseIn(scope: Element, marks = selector): void {
    if (!moves.size) return
    for (const mark of scope.querySelectorAll(marks)) release(mark.parentNode as Node)
  }

  document.addEventListener(SHOWN, refresh)
  return [requests, refresh]
}

function holdsJustText({ firstChild, lastChild }: Element): boolean {
  return firstChild === lastChild && firstChild?.nodeType === Node.TEXT_NODE
}

/** The elements that have lost a child element. */
function partedIn(records: MutationRecord[]): Set<Element> {
  const removals = records.filter(({ removedNodes }) => [...removedNodes].some(isElement))
  return new Set(removals.map(({ target }) => target as Element))
}
