// Where the switch and the settings button stand: in the site's container, or floating.
import { isWithin } from '../text/dom.js'
import { findUnhydrated } from '../text/hydration.js'
import { isOn } from '../text/page-wide.js'
import type { Container } from './container.js'
import { textsFor } from './texts.js'
import type { ReadingModeOptions } from './mode-options.js'
import { Spacer } from './spacer.js'
import { create, nameButton, widget, type Widget } from './widgets.js'

/** On a button that stands in the container. */
export const DOCKED = 'data-docked'

/** The widths of the two buttons in a container, with their margins. */
const TOGGLE_WIDTH = 46
const OPENER_WIDTH = 38

export interface ButtonExtras {
  opener?: Widget
  Container?: typeof Container
}

export class Buttons {
  readonly toggle: Widget
  readonly #opener?: Widget
  /** Holds the buttons in a list, which may hold nothing but items. */
  readonly #item = widget('item', () => create('li', {}))
  readonly #spacer = new Spacer()
  readonly #name: string
  readonly #options: ReadingModeOptions
  readonly #container?: Container
  readonly #showAgain: () => void

  /** `showAgain` is called when the container has been hydrated, or may have gained or lost room. */
  constructor(
    options: ReadingModeOptions,
    { opener, Container }: ButtonExtras,
    showAgain: () => void,
    signal: AbortSignal,
  ) {
    const { name = 'bionic', container } = options
    const attributes = { type: 'button', class: 'bionic-button', [`data-${name}-toggle`]: '' }
    const widths = opener ? [TOGGLE_WIDTH, OPENER_WIDTH] : [TOGGLE_WIDTH]
    this.toggle = widget('switch', () => create('button', attributes))
    this.#opener = opener
    this.#name = name
    this.#options = options
    if (Container && container !== undefined) {
      this.#container = new Container(container, widths, showAgain, signal)
    }
    this.#showAgain = showAgain
  }

  findContainer(): void {
    this.#container?.find()
  }

  show(): void {
    const container = this.#container?.current()
    // Vue would take a child that it did not render for a mismatch.
    const unhydrated = container ? findUnhydrated(this.#showAgain) : new Set<Node>()
    // The whole app is about to hydrate, but one component may never do so.
    if (isWithin(document.body, unhydrated)) return this.remove()
    const mayDock = container && !isWithin(container, unhydrated)

    const elements = this.#widgets().flatMap((one) => one.current() ?? [])
    const focused = elements.find((element) => element === document.activeElement)
    if (mayDock && this.#container?.hasRoom(elements)) this.#dock(container)
    else this.#float()
    // An element that moves loses the focus.
    if (focused !== document.activeElement) focused?.focus({ preventScroll: true })
  }

  remove(): void {
    for (const one of this.#widgets()) one.remove()
    this.#spacer.remove()
  }

  #widgets(): Widget[] {
    return [this.toggle, this.#item, this.#opener ?? []].flat()
  }

  /** In a bar the settings button stays while the mode is off, so that a switch moves nothing. */
  #dock(container: Element): void {
    if (container.matches('ul,ol,menu')) {
      const item = this.#item.get()
      if (item.parentNode !== container) container.append(item)
      this.#putInto(item, true)
    } else {
      this.#putInto(container, true)
      this.#item.remove()
    }
    this.#spacer.remove()
  }

  #float(): void {
    this.#putInto(document.body, false)
    this.#item.remove()
    this.#spacer.keepClearOf(this.toggle.get())
  }

  #putInto(parent: Element, isDocked: boolean): void {
    const { label } = textsFor(this.#options, document.documentElement.lang)
    const toggle = nameButton(this.toggle.get(), label)
    toggle.toggleAttribute(DOCKED, isDocked)
    if (toggle.parentNode !== parent) parent.append(toggle)

    if (!this.#opener || !(isDocked || isOn(this.#name))) return this.#opener?.remove()
    const opener = this.#opener.get()
    opener.toggleAttribute(DOCKED, isDocked)
    if (toggle.nextElementSibling !== opener) toggle.after(opener)
  }
}
