// Keeps the page's text in the form that its modes ask for, as content comes, changes and goes.
import { correctCapitals } from './capitals.js'
import { readChanges } from './changes.js'
import { changedBy, removedElements, watchContent, type ContentWatch } from './content-watch.js'
import {
  TEXT_BLOCKS,
  firstIn,
  holdsMarks,
  isElement,
  isLoading,
  isText,
  isWithin,
  parentsOf,
} from './dom.js'
import { findUnhydrated, hasWaited } from './hydration.js'
import type { Move } from './moves.js'
import { OpenMoves } from './open-moves.js'
import { SHOWN, isOn, pageWide } from './page-wide.js'
import { findQuotedParents } from './quoted.js'
import { keepPosition } from './reading-position.js'
import { RECORD, asBuilt } from './record.js'
import { mendPieces, refill } from './refill.js'
import { keepSelection } from './selection.js'
import { joinWords } from './whole-words.js'

/**
 * A form of the text: whole words, shorter marks, or as built. It moves text out of `marks`, which
 * are as built and in the order of the page.
 */
export type Form = (marks: Element[], isSpare: (node: Node) => boolean) => Move[]

/** What one handle asks for. */
export interface TextRequest {
  name: string
  selector: string
  wholeWords?: boolean
  whileOn?: Form
}

const EDITABLE = '[contenteditable]:not([contenteditable=false])'
const leaveAsBuilt: Form = () => []

/** Returns a function to call after a change to the request. */
export function requestText(request: TextRequest): () => void {
  const [requests, chooseForm] = pageWide('text', () => {
    const text = new PageText(request.selector)
    return [text.requests, text.chooseForm] as const
  })
  requests.push(request)
  return chooseForm
}

class PageText {
  readonly requests: TextRequest[] = []
  readonly #moves = new OpenMoves()
  readonly #watch: ContentWatch
  #selector: string
  #form = leaveAsBuilt
  #hasChosen = false
  /** The parents of text that the browser has highlighted already, which stay as built. */
  #quoted?: Set<Node | null>

  constructor(selector: string) {
    this.#selector = selector
    const init = { characterData: true, attributeFilter: ['contenteditable', RECORD] }
    this.#watch = watchContent((added, mutations) => this.#onChange(added, mutations), init)
    document.addEventListener(SHOWN, this.chooseForm)
  }

  readonly chooseForm = (): void => {
    const { form, selector = this.#selector } = wantedForm(this.requests)
    if (this.#hasChosen && form === this.#form) return
    this.#watch.unwatched(() => {
      this.#hasChosen = true
      this.#form = form
      this.#selector = selector
      this.#applyFormToPage({ isNew: true })
    })
  }

  readonly #onHydrated = (): void => {
    const apply = (): void => this.#watch.unwatched(() => this.#applyFormToPage({ isNew: false }))
    if (this.#form === joinWords) apply()
    // Shorter marks break lines anew. A router may have measured already where to scroll in this frame.
    else requestAnimationFrame(() => keepPosition(this.#selector, apply))
  }

  #applyFormToPage({ isNew }: { isNew: boolean }): void {
    keepSelection(this.#selector, () => {
      if (isNew) this.#moves.undoAll()
      this.#applyForm(document.documentElement)
    })
    correctCapitals([document.documentElement], this.#selector)
  }

  #onChange(added: Element[], mutations: MutationRecord[]): void {
    const selector = this.#selector
    // Editable text is left as built, so a region that turns editable or back starts afresh.
    const regions = changedBy(mutations, ['contenteditable'])
    // Vue copies static content from nodes that it has taken out, so those get their marks back.
    const takenOut = mutations.flatMap(removedElements).filter(({ isConnected }) => !isConnected)
    // Void moves wait for the next switch. If we made them anew now, a script that answers each
    // change with `normalize()` would void them again, without end.
    const changed = [...added, ...regions, ...withChangedMarks(mutations, selector)]
    const scopes = new Set(
      changed.filter((element) => firstIn(element, selector)).map((one) => scopeOf(one, selector)),
    )

    this.#watch.unwatched(() => {
      // We got no mutations while the page loaded, so at its end any move may have changed.
      const hasJustLoaded = !mutations.length && !isLoading()
      const parents = hasJustLoaded ? this.#moves.parents() : touchedBy(mutations)
      const updated = this.#moves.undoUpdated(parents, readChanges(mutations))
      for (const parent of updated) scopes.add(scopeOf(parent, selector))
      for (const element of [...regions, ...takenOut]) this.#moves.undoBeside(selector, element)
      for (const scope of scopes) if (scope.isConnected) this.#applyForm(scope)
      correctCapitals([...scopes], selector)
    })
  }

  #applyForm(scope: Element): void {
    const unhydrated = findUnhydrated(this.#onHydrated)
    if (isWithin(scope, unhydrated)) return
    // While the page loads, only join words. Shortening counts words, and needs whole blocks.
    if (isLoading() && this.#form !== joinWords) return
    if (!isLoading()) this.#putMarksBack(scope)
    // While we waited for Vue, the browser has highlighted what a `#:~:text=` address quotes.
    if (hasWaited) this.#quoted ??= findQuotedParents(this.#selector)
    if (this.#form === leaveAsBuilt) return

    const isSpare = (node: Node): boolean => isText(node) && this.#moves.has(node)
    const marks = this.#movableMarks(scope).filter((mark) => !isWithin(mark, unhydrated))
    for (const move of this.#form(marks, isSpare)) this.#moves.add(move)
  }

  /** Gives marks their text back. Words that are whole stay so, if that is the form asked for. */
  #putMarksBack(scope: Element): void {
    const selector = this.#selector
    if (this.#form === joinWords) {
      // A new "⟦wor⟧ds" behind "Reading " joins that run, so undo just the moves beside full marks.
      this.#moves.undoBeside(asBuilt(selector), scope)
    } else {
      // With an `interval`, one new word changes which of the later ones are bold, so undo them all.
      this.#moves.undoBeside(selector, scope)
    }

    // A record with no open move is that of a void move, or is in a copy.
    const recorded = [...scope.querySelectorAll(`${selector}[${RECORD}]`)]
    for (const parent of parentsOf(recorded.filter((mark) => !this.#moves.has(mark)))) {
      this.#moves.undoIn(parent)
      refill(parent, selector, () => this.#watch.unwatched(() => this.#moves.undoIn(parent)))
    }
    mendPieces(scope, selector)
  }

  #movableMarks(scope: Element): Element[] {
    const hasEditable = scope.closest(EDITABLE) ?? scope.querySelector(EDITABLE)
    const quoted = this.#form === joinWords ? this.#quoted : undefined
    return [...scope.querySelectorAll(asBuilt(this.#selector))].filter((mark) => {
      const isEditable = hasEditable && mark.closest(EDITABLE)
      return holdsJustText(mark) && !isEditable && !quoted?.has(mark.parentNode)
    })
  }
}

function wantedForm(requests: TextRequest[]): { form: Form; selector?: string } {
  const active = requests.filter(({ name }) => isOn(name))
  const shortening = active.find(({ whileOn }) => whileOn)
  if (shortening?.whileOn) return { form: shortening.whileOn, selector: shortening.selector }
  // Any mode that is on keeps the marks: its styles need them.
  if (active.length) return { form: leaveAsBuilt }
  const joining = requests.find(({ wholeWords }) => wholeWords)
  return joining ? { form: joinWords, selector: joining.selector } : { form: leaveAsBuilt }
}

/** The elements whose runs may have changed. An edit to the text in `<p><b>…` concerns the `p`. */
function touchedBy(mutations: MutationRecord[]): Set<Element> {
  const nodes = mutations.flatMap(({ target }) => [
    target,
    target.parentNode,
    target.parentNode?.parentNode,
  ])
  return new Set(nodes.filter(isElement))
}

/** The elements whose marks may need a new form, though none was added. */
function withChangedMarks(mutations: MutationRecord[], selector: string): Element[] {
  const rewritten = [...touchedBy(mutations)].filter((one) => one.matches(asBuilt(selector)))
  // Text that an element had parted may be one word again, as after a highlight.
  const removals = mutations.filter((mutation) => removedElements(mutation).length)
  const rejoined = [...new Set(removals.map(({ target }) => target as Element))].filter((parent) =>
    holdsMarks(parent, selector),
  )
  return [...changedBy(mutations, [RECORD]), ...rewritten, ...rejoined]
}

/** What is given its form as one: a block, or else the parent of a mark. */
function scopeOf(element: Element, selector: string): Element {
  const block = element.closest(TEXT_BLOCKS)
  if (block) return block
  return element.matches(selector) ? (element.parentElement ?? element) : element
}

function holdsJustText({ firstChild, lastChild }: Element): boolean {
  return firstChild === lastChild && isText(firstChild)
}
