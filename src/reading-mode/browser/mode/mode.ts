import type { Container } from './container.js'
import { PageControls } from './controls.js'
import type { ReadingModeOptions, ReadingState, Switch } from './mode-options.js'
import type { Widget } from './widgets.js'
import { onStorageChange, readStored, store } from './storage.js'

/** What only some sites need. It is passed in, so that the others' head tags do without its code. */
export interface Extras {
  /** Sets up the settings panel, and gives the button that opens it. */
  offerPanel?: (
    mode: Switch,
    options: ReadingModeOptions,
    signal: AbortSignal,
  ) => Widget | undefined
  Container?: typeof Container
}

/** Holds a mode's state. `options` have been checked, for the head's script at build time. */
export function startMode(
  options: ReadingModeOptions,
  controller: AbortController,
  { offerPanel, Container }: Extras,
): Switch {
  const { name = 'bionic' } = options
  // Readers' choices are stored under this key, so it must never change.
  const key = `markdown-it-bionic:${name}`
  const page = globalThis.document as Document | undefined
  // Changes travel as events, which keeps every handle of one name in step.
  const channel = page ?? new EventTarget()
  const { signal } = controller
  let state =
    options.initial ?? asState(page?.documentElement.getAttribute(`data-${name}`)) ?? 'off'

  function announce(next = state): void {
    if (next !== state) channel.dispatchEvent(new CustomEvent(key, { detail: next }))
  }

  function restore(): void {
    announce(asState(readStored(key)))
  }

  const mode: Switch = {
    get: () => state,
    set(next) {
      if (signal.aborted) return
      if (page) store(key, next)
      announce(next)
    },
    toggle: () => mode.set(state === 'on' ? 'off' : 'on'),
    subscribe(listener) {
      const handler = (event: Event): void => listener((event as CustomEvent<ReadingState>).detail)
      channel.addEventListener(key, handler, { signal })
      return () => channel.removeEventListener(key, handler)
    },
    dispose: () => controller.abort(),
  }

  mode.subscribe((next) => (state = next))
  if (page) {
    restore()
    onStorageChange(restore, signal)
    const opener = offerPanel?.(mode, options, signal)
    new PageControls(mode, options, signal, { opener, Container }).connect()
  }
  return mode
}

function asState(value: unknown): ReadingState | undefined {
  return value === 'on' || value === 'off' ? value : undefined
}
