import type { ReadingMode } from './handle.js'
import type { ReadingModeOptions } from './mode-options.js'
import { keepPlace } from './place.js'
import { isShortcutPress } from './shortcut.js'

/** Shows a mode's state on the page and lets the reader change it, until `signal` aborts. */
export function connectPage(
  mode: ReadingMode,
  {
    name,
    shortcut = 'ctrl+b',
    button = name === 'bionic',
    label = 'Reading mode',
    calm,
    className = 'bionic',
  }: ReadingModeOptions,
  signal: AbortSignal,
): void {
  const root = document.documentElement
  const toggleAttribute = `data-${name}-toggle`
  const toggleSelector = `[${toggleAttribute}]`
  const marks = document.getElementsByClassName(className)
  const floating = document.createElement('button')
  floating.className = 'bionic-button'
  floating.title = floating.ariaLabel = label
  floating.setAttribute(toggleAttribute, '')

  function show(): void {
    // While the page loads, its own toggle may be yet to come.
    const isNeeded =
      button &&
      document.readyState !== 'loading' &&
      marks[0] &&
      [...root.querySelectorAll(toggleSelector)].every((toggle) => toggle === floating)
    if (!isNeeded) floating.remove()
    else if (!floating.isConnected) document.body.append(floating)

    update(root, `data-${name}`, mode.get())
    if (calm === false) update(root, `data-${name}-calm`, 'off')
    for (const toggle of root.querySelectorAll(toggleSelector)) {
      update(toggle, 'aria-pressed', `${mode.get() === 'on'}`)
    }
  }

  function toggleIf(event: Event, isMeant: unknown): void {
    // A prevented event has been handled, perhaps by another handle of this mode.
    if (!isMeant || event.defaultPrevented) return
    event.preventDefault()
    mode.toggle()
  }

  // Routers replace content, and with it toggles and marks, at any time.
  const observer = new MutationObserver(show)
  observer.observe(root, { childList: true, subtree: true, attributeFilter: [toggleAttribute] })
  signal.onabort = () => {
    observer.disconnect()
    floating.remove()
  }
  addEventListener('DOMContentLoaded', show, { signal })
  addEventListener(
    'keydown',
    (event) => toggleIf(event, shortcut && isShortcutPress(event, shortcut)),
    { signal },
  )
  addEventListener(
    'click',
    (event) => toggleIf(event, (event.target as Partial<Element>).closest?.(toggleSelector)),
    { signal, capture: true },
  )
  mode.subscribe(() => keepPlace(marks, show))
  show()
}

/** Setting an attribute to the value that it has would still wake other scripts' observers. */
function update(element: Element, name: string, value: string): void {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value)
}
