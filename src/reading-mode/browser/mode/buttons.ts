// Where the switch and the settings button stand: in the site's container, or floating.
import { isHydrated } from '../text/hydration.js'
import { DOCKED_WIDTHS, containerWatcher, hasRoom } from './container.js'
import { textsFor } from './locales.js'
import type { ReadingModeOptions } from './mode-options.js'
import { create, nameButton, widget, type Widget } from './widgets.js'
import { spacerKeeper } from './spacer.js'

/** On a button that stands in the container. */
export const DOCKED = 'data-docked'

export interface Buttons {
  toggle: Widget
  /** Looks for the container again. */
  search(): void
  show(isNeeded: boolean, isOn: boolean): void
}

/** `showAgain` is called when the container has been hydrated, or may have gained or lost room. */
export function createButtons(
  options: ReadingModeOptions,
  opener: Widget | undefined,
  showAgain: () => void,
  signal: AbortSignal,
): Buttons {
  const { name = 'bionic' } = options
  const toggle = widget('switch', () =>
    create('button', { type: 'button', class: 'bionic-button', [`data-${name}-toggle`]: '' }),
  )
  // A list may hold nothing but items.
  const item = widget('item', () => create('li', {}))
  const keepSpacer = spacerKeeper()
  let selector = options.container
  let container: Element | null = null
  /** Unset while it has to be measured. */
  let fits: boolean | undefined
  const watch = containerWatcher(() => {
    fits = undefined
    if (container) showAgain()
  }, signal)

  function search(): void {
    const last = container
    try {
      if (selector !== undefined) container = document.querySelector(selector)
    } catch {
      console.error(`markdown-it-bionic: container must be a CSS selector, not "${selector}"`)
      selector = undefined
    }
    if (container === last) return
    fits = undefined
    watch(container)
  }

  function show(isNeeded: boolean, isOn: boolean): void {
    if (container && !container.isConnected) search()
    // Vue would take a child that it did not render for a mismatch.
    const isShown = isNeeded && (!container || isHydrated(showAgain))
    const widgets = [toggle, opener, item].flatMap((element) => element?.current() ?? [])
    const focused = widgets.find((element) => element === document.activeElement)
    if (isShown && container)
      fits ??= hasRoom(container, widgets, DOCKED_WIDTHS.slice(0, opener ? 2 : 1))
    const dock = isShown && fits ? container : null
    const isList = !!dock?.matches('ul,ol,menu')
    const parent = isList ? item.get() : (dock ?? document.body)
    if (isList && parent.parentNode !== dock) dock?.append(parent)

    if (isShown) put(nameButton(toggle.get(), textsFor(options).label), parent)
    // In a bar it stays, so that a switch moves nothing there.
    if (isShown && opener && (dock || isOn)) put(opener.get(), parent)
    else opener?.remove()
    if (!isShown) toggle.remove()
    if (!isList) item.remove()
    keepSpacer(dock ? undefined : toggle.current())
    if (focused !== document.activeElement) focused?.focus({ preventScroll: true })
  }

  function put(button: HTMLElement, parent: Element): void {
    button.toggleAttribute(DOCKED, !!(container && fits))
    const first = toggle.get()
    if (button === first && first.parentNode !== parent) parent.append(first)
    if (button !== first && first.nextElementSibling !== button) first.after(button)
  }

  return { toggle, search, show }
}
