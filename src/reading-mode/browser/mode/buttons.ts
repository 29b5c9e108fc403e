// Where the switch and the settings button stand: in the site's container, or floating.
import { isHydrated } from '../text/hydration.js'
import type { ReadingModeOptions } from './mode-options.js'
import { create, ownElement, type OwnElement } from './own.js'
import { roomKeeper } from './room.js'

/** On a button that stands in the container. */
export const DOCKED = 'data-docked'

export interface Buttons {
  toggle: OwnElement
  /** Looks for the container again. */
  search(): void
  show(isNeeded: boolean, isOn: boolean): void
}

/** `retry` is called once a container that had to wait for hydration can be used. */
export function createButtons(
  { name = 'bionic', label = 'Reading mode', container }: ReadingModeOptions,
  opener: OwnElement | undefined,
  retry: () => void,
): Buttons {
  const toggle = ownElement('switch', () =>
    create('button', {
      type: 'button',
      class: 'bionic-button',
      title: label,
      'aria-label': label,
      [`data-${name}-toggle`]: '',
    }),
  )
  // A list may hold nothing but items.
  const item = ownElement('item', () => create('li', {}))
  const keepRoom = roomKeeper()
  let host: Element | null = null

  function search(): void {
    try {
      if (container !== undefined) host = document.querySelector(container)
    } catch {
      console.error(`markdown-it-bionic: container must be a CSS selector, not "${container}"`)
      container = undefined
    }
  }

  function show(isNeeded: boolean, isOn: boolean): void {
    if (host && !host.isConnected) search()
    // Vue would take a child that it did not render for a mismatch.
    const isShown = isNeeded && (!host || isHydrated(retry))
    const isList = isShown && !!host?.matches('ul,ol,menu')
    const parent = isList ? item.get() : (host ?? document.body)
    if (isList && parent.parentNode !== host) host?.append(parent)

    if (isShown) put(toggle.get(), parent)
    // In a bar it stays, so that a switch moves nothing there.
    if (isShown && opener && (host || isOn)) put(opener.get(), parent)
    else opener?.remove()
    if (!isShown) toggle.remove()
    if (!isList) item.remove()
    keepRoom(host ? undefined : toggle.current())
  }

  function put(button: HTMLElement, parent: Element): void {
    button.toggleAttribute(DOCKED, !!host)
    const first = toggle.get()
    if (button === first && first.parentNode !== parent) parent.append(first)
    if (button !== first && first.nextElementSibling !== button) first.after(button)
  }

  return { toggle, search, show }
}
