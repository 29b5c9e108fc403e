import { changedBy, watchContent } from '../text/content-watch.js'
import { classSelector, firstIn, isLoading, selectIn, setAttribute } from '../text/dom.js'
import { requestText } from '../text/page-text.js'
import { SHOWN, isOn } from '../text/page-wide.js'
import { keepPosition } from '../text/reading-position.js'
import { Buttons, type ButtonExtras } from './buttons.js'
import { followCodeGround } from './code-ground.js'
import { holdLinkTarget } from './link-target.js'
import type { ReadingModeOptions, Switch } from './mode-options.js'
import { pressListener } from './presses.js'
import { isShortcutPress } from './shortcut.js'
import { ThemeFlags } from './theme.js'
import { WIDGET, removeCopies } from './widgets.js'

/** Shows a mode's state on the page and lets the reader change it, until `signal` aborts. */
export class PageControls {
  readonly #mode: Switch
  readonly #options: ReadingModeOptions
  readonly #signal: AbortSignal
  readonly #name: string
  /** On `<html>`, it decides how marks look. The mode's other attributes start with it. */
  readonly #attribute: string
  readonly #selector: string
  readonly #buttons: Buttons
  readonly #listenTo: (toggle: Element) => void

  // These two are kept up to date from what is added, so that no change costs a search of the page.
  readonly #toggles = new Set<Element>()
  #someMark: Element | null = null

  #shownHasMarks = false
  #shownState: string | null = null

  constructor(
    mode: Switch,
    options: ReadingModeOptions,
    signal: AbortSignal,
    extras: ButtonExtras,
  ) {
    const { name = 'bionic', className = 'bionic' } = options
    this.#mode = mode
    this.#options = options
    this.#signal = signal
    this.#name = name
    this.#attribute = `data-${name}`
    this.#selector = classSelector(className)
    this.#buttons = new Buttons(options, extras, () => this.#show(), signal)
    this.#listenTo = pressListener(`${this.#attribute}-toggle`, mode.toggle, signal)
  }

  connect(): void {
    const signal = this.#signal
    const own = ['', '-marks', '-toggle'].map((ending) => this.#attribute + ending)
    const attributeFilter = [...own, 'aria-pressed', 'lang', WIDGET]

    this.#requestText()
    watchContent((added, changes) => this.#onChange(added, changes), { attributeFilter }, signal)
    // After our own observer, so that the theme is read with the state's styles applied.
    new ThemeFlags(this.#name, this.#selector, signal).follow()
    followCodeGround(this.#name, signal)
    addEventListener('keydown', (event) => this.#onKey(event), { signal })
    signal.addEventListener('abort', () => this.#buttons.remove())
    this.#mode.subscribe(() => keepPosition(this.#selector, () => this.#show()))
    this.#onChange([document.documentElement], [])
    if (isOn(this.#name)) holdLinkTarget()
  }

  #requestText(): void {
    const { wholeWords } = this.#options
    const request = { name: this.#name, selector: this.#selector, wholeWords }
    const chooseForm = requestText(request)
    this.#signal.addEventListener('abort', () => {
      request.wholeWords = false
      chooseForm()
    })
  }

  /** Routers replace content, and morphs attributes, at any time. */
  #onChange(added: Element[], mutations: MutationRecord[]): void {
    this.#takeIn([...added, ...changedBy(mutations, [`${this.#attribute}-toggle`, WIDGET])])
    if (this.#isJustState(mutations)) {
      this.#announceShown()
      this.#showPressed()
    } else {
      this.#show()
    }
  }

  /** A site's own script may set the attribute too. We follow it then, and do not set it back. */
  #isJustState(mutations: MutationRecord[]): boolean {
    if (!mutations.length || !document.documentElement.hasAttribute(this.#attribute)) return false
    return changedBy(mutations, [this.#attribute, 'aria-pressed']).length === mutations.length
  }

  #takeIn(added: Element[]): void {
    removeCopies(added)
    this.#findToggles(added)
    this.#findSomeMark(added)
    if (added.length) this.#buttons.findContainer()
  }

  #findToggles(added: Element[]): void {
    const selector = `[${this.#attribute}-toggle]`
    for (const toggle of added.flatMap((one) => selectIn(one, selector))) this.#toggles.add(toggle)
    for (const toggle of this.#toggles) {
      if (!toggle.isConnected || !toggle.matches(selector)) this.#toggles.delete(toggle)
    }
  }

  #findSomeMark(added: Element[]): void {
    for (const element of added) this.#someMark ??= firstIn(element, this.#selector)
    const mark = this.#someMark
    const hasGone = mark && !(mark.isConnected && mark.matches(this.#selector))
    if (hasGone) this.#someMark = document.querySelector(this.#selector)
  }

  #show(): void {
    if (this.#signal.aborted) return
    this.#showAttributes()
    // Before the buttons change, so that the panel can still hand the focus on.
    this.#announceShown()
    if (this.#needsButtons()) this.#buttons.show()
    else this.#buttons.remove()
    this.#showPressed()
  }

  #showAttributes(): void {
    const root = document.documentElement
    setAttribute(root, this.#attribute, this.#mode.get())
    if (this.#options.calm === false) setAttribute(root, `${this.#attribute}-calm`, 'off')

    // Only on a change: another handle of this mode may not know the marks' class.
    const hasMarks = !!this.#someMark
    if (hasMarks === this.#shownHasMarks && root.hasAttribute(`${this.#attribute}-marks`)) return
    this.#shownHasMarks = hasMarks
    root.setAttribute(`${this.#attribute}-marks`, hasMarks ? 'some' : 'none')
  }

  #announceShown(): void {
    const state = document.documentElement.getAttribute(this.#attribute)
    if (state === this.#shownState) return
    this.#shownState = state
    document.dispatchEvent(new Event(SHOWN))
  }

  #needsButtons(): boolean {
    const { button = this.#name === 'bionic' } = this.#options
    const isWanted = button === 'always' || (button && !!this.#someMark)
    // While the page loads, its own toggle may be yet to come.
    if (!isWanted || isLoading()) return false
    return [...this.#toggles].every((toggle) => toggle === this.#buttons.toggle.current())
  }

  /** From the attribute on `<html>`, since several handles may share these toggles. */
  #showPressed(): void {
    for (const toggle of [this.#buttons.toggle.current(), ...this.#toggles]) {
      if (!toggle) continue
      this.#listenTo(toggle)
      setAttribute(toggle, 'aria-pressed', String(isOn(this.#name)))
    }
  }

  #onKey(event: KeyboardEvent): void {
    const { shortcut = 'ctrl+b' } = this.#options
    // Another handle of this mode may have taken it.
    if (!shortcut || event.defaultPrevented || !isShortcutPress(event, shortcut)) return
    event.preventDefault()
    this.#mode.toggle()
  }
}
