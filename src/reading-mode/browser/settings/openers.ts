import type { OnShow } from '../mode/controls.js'
import { LABELS } from '../mode/labels.js'
import type { ReadingModeOptions } from '../mode/mode-options.js'
import { SHOWN, isOn } from '../text/page-wide.js'
import { create, createPanel } from './panel.js'
import { settingsFor } from './store.js'

/** Lets any `data-<name>-settings` element open the panel. Returns what puts one beside the floating button. */
export function offerPanel(options: ReadingModeOptions, signal: AbortSignal): OnShow | undefined {
  const settings = settingsFor(options)
  if (!('popover' in HTMLElement.prototype)) return undefined
  const { name = 'bionic' } = options
  const labels = { ...LABELS, ...options.labels }
  const attribute = `data-${name}-settings`
  const button = create('button', {
    class: 'bionic-settings-button',
    title: labels.settings,
    'aria-label': labels.settings,
    'aria-haspopup': 'dialog',
    'aria-expanded': 'false',
    [attribute]: '',
  })
  let panel: HTMLElement | undefined
  let wasOpen = false
  const isOpen = (): boolean => !!panel?.matches(':popover-open')

  function open(opener: HTMLElement): void {
    panel ??= createPanel(name, settings, labels, signal)
    document.body.append(panel)
    panel.ontoggle = () => (opener.ariaExpanded = `${isOpen()}`)
    // The browser returns the focus to where it was, and Safari gives none to a clicked button.
    opener.focus({ preventScroll: true })
    panel.showPopover()
    opener.ariaExpanded = 'true'
    panel.querySelector('input')?.focus()
  }

  function onClick(event: MouseEvent): void {
    const opener = (event.target as Partial<Element>).closest?.<HTMLElement>(`[${attribute}]`)
    if (!opener || event.defaultPrevented) return
    event.preventDefault()
    // A press outside has closed the panel by the time that its click arrives.
    if (isOpen()) panel?.hidePopover()
    else if (!(wasOpen && event.detail)) open(opener)
  }

  addEventListener('pointerdown', () => (wasOpen = isOpen()), { signal, capture: true })
  addEventListener('click', onClick, { signal, capture: true })
  document.addEventListener(SHOWN, () => isOpen() && !isOn(name) && panel?.hidePopover(), {
    signal,
  })
  signal.addEventListener('abort', () => [button, panel].forEach((element) => element?.remove()))

  return (floating) => {
    if (!floating.isConnected || !isOn(name)) button.remove()
    else if (!button.isConnected) floating.after(button)
  }
}
