// Keeps the page's text in the shape that its modes ask for, as content comes, changes and goes.
import { firstIn, isElement, isLoading, watchContent, type ContentWatch } from './content.js'
import { awaitsHydration } from './hydration.js'
import { isOutdated, undoMove, type Move } from './moves.js'
import { SHOWN, isOn, pageWide } from './page-wide.js'
import { keepSelection } from './place.js'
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
const HYDRATION_POLL = 50

/** Returns a function to call after a change to the request. */
export function requestText(request: TextRequest): () => void {
  const [requests, refresh] = pageWide('text', keepText)
  requests.push(request)
  return refresh
}

function keepText(): [requests: TextRequest[], refresh: () => void] {
  const requests: TextRequest[] = []
  const moves = new Map<Node, Move[]>()
  const spares = new WeakSet<Node>()
  let shape: Shape | undefined
  let selector: string
  let watch: ContentWatch | undefined
  let isHydrated = false
  let timer: number | undefined

  function refresh(): void {
    const active = requests.filter(({ name }) => isOn(name))
    // Any mode that is on keeps the marks: its styles need them.
    const request = active.length
      ? active.find(({ whileOn }) => whileOn)
      : requests.find(({ wholeWords }) => wholeWords)
    const wanted = request && (active.length ? request.whileOn : joinWords)
    if (wanted === shape) return

    watch ??= watchContent(update, { characterData: true, attributeFilter: ['contenteditable'] })
    watch.unwatched(() => {
      shape = wanted
      selector = request?.selector ?? selector
      keepSelection(selector, () => {
        for (const parent of moves.keys()) release(parent)
        reshape(document.documentElement)
      })
    })
  }

  function update(added: Element[], records: MutationRecord[]): void {
    if (!shape) return
    // Editable text is left as built, so a region that turns editable or back starts afresh.
    const regions = records
      .filter(({ attributeName }) => attributeName)
      .map(({ target }) => target as Element)
    const removed = records.flatMap(({ removedNodes }) => [...removedNodes].filter(isElement))
    const scopes = new Set([...added, ...regions].filter((element) => firstIn(element, selector)))
    // A change to a mark's text is two levels below the parent of its run.
    const touched = new Set(
      records.flatMap(({ target }) => [target, target.parentNode, target.parentNode?.parentNode]),
    )

    watch?.unwatched(() => {
      // Vue copies static content from nodes that it has taken out, so those get their marks back.
      for (const element of [...regions, ...removed.filter(({ isConnected }) => !isConnected)])
        releaseIn(element)
      for (const parent of touched) if (parent && review(parent)) scopes.add(parent as Element)
      for (const scope of scopes) if (scope.isConnected) reshape(blockOf(scope))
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
    if (!shape || !mayMove()) return
    if (shape !== joinWords) {
      // Such a shape counts the words of a block, so it needs all of them.
      if (isLoading()) return
      releaseIn(scope)
    }
    const hasEditable = scope.closest(EDITABLE) ?? scope.querySelector(EDITABLE)
    const marks = [...scope.querySelectorAll(`${selector}:not(:empty)`)].filter(
      (mark) => holdsJustText(mark) && !(hasEditable && mark.closest(EDITABLE)),
    )
    for (const move of shape(marks, (node) => spares.has(node))) {
      spares.add(move.spare)
      const siblings = moves.get(move.parent)
      if (siblings) siblings.push(move)
      else moves.set(move.parent, [move])
    }
  }

  function mayMove(): boolean {
    if (isHydrated || !awaitsHydration()) {
      // While the page loads, its app may be yet to come.
      isHydrated = !isLoading()
      return true
    }
    timer ??= setTimeout(() => {
      timer = undefined
      if (mayMove())
        watch?.unwatched(() => keepSelection(selector, () => reshape(document.documentElement)))
    }, HYDRATION_POLL)
    return false
  }

  /** Undoes the moves in `parent` that are outdated. Returns whether there were any. */
  function review(parent: Node): boolean {
    const before = moves.get(parent)
    if (!before) return false
    const after = before.filter((move) => !(isOutdated(move) && undoMove(move)))
    if (after.length) moves.set(parent, after)
    else moves.delete(parent)
    return after.length < before.length
  }

  function release(parent: Node): void {
    moves.get(parent)?.forEach(undoMove)
    moves.delete(parent)
  }

  function releaseIn(scope: Element): void {
    for (const mark of scope.querySelectorAll(selector)) release(mark.parentNode as Node)
  }

  document.addEventListener(SHOWN, refresh)
  return [requests, refresh]
}

function holdsJustText({ firstChild, lastChild }: Element): boolean {
  return firstChild === lastChild && firstChild?.nodeType === Node.TEXT_NODE
}
