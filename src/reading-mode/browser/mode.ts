import { checkOptions, reject } from '../../common/checks.js'
import { CHECKS, STATE, type ReadingModeOptions, type ReadingState } from './mode-options.js'
import { connectPage } from './controls.js'
import type { ReadingMode } from './handle.js'

/** Lets readers switch `data-<name>` on `<html>`. On a server it only holds its state. */
export function createReadingMode(options?: ReadingModeOptions): ReadingMode {
  const checked = checkOptions(options, CHECKS)
  const { name = 'bionic' } = checked
  // Readers' choices are stored under this key, so it must never change.
  const key = `markdown-it-bionic:${name}`
  const page = globalThis.document as Document | undefined
  // Changes travel as events, which keeps every handle of one name in step.
  const channel = page ?? new EventTarget()
  const controller = new AbortController()
  const { signal } = controller
  let state =
    checked.initial ?? asState(page?.documentElement.getAttribute(`data-${name}`)) ?? 'off'

  function announce(next = state): void {
    if (next !== state) channel.dispatchEvent(new CustomEvent(key, { detail: next }))
  }

  function restore(): void {
    announce(asState(withStorage((storage) => storage.getItem(key))))
  }

  const mode: ReadingMode = {
    get: () => state,
    set(next) {
      if (!asState(next)) reject('state', next, STATE[1])
      if (signal.aborted) return
      withStorage((storage) => storage.setItem(key, next))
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
    // Another tab may change the choice, also while this page waits in the back-forward cache.
    for (const type of ['storage', 'pageshow']) addEventListener(type, restore, { signal })
    connectPage(mode, { ...checked, name }, signal)
  }
  return mode
}

function asState(value: unknown): ReadingState | undefined {
  return value === 'on' || value === 'off' ? value : undefined
}

function withStorage(use: (storage: Storage) => unknown): unknown {
  try {
    return use(window.localStorage)
  } catch {
    // With storage blocked, a choice lasts as long as the page.
  }
}
