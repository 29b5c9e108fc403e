import { isRecord } from '../../../common/checks.js'
import type { ReadingModeOptions } from '../mode/mode-options.js'
import { onStorageChange, readStored, store } from '../mode/storage.js'
import { classSelector } from '../text/dom.js'
import { pageWide } from '../text/page-wide.js'
import { applySettings } from './apply.js'
import { RANGES, SETTING_NAMES, isInRange, type ReaderSettings } from './ranges.js'

/** A page's handles of one name share their settings. On a server each holds its own. */
export function settingsFor(options: ReadingModeOptions): SettingsStore {
  const { name = 'bionic', className = 'bionic' } = options
  if (!globalThis.document) return new SettingsStore(name)
  return pageWide(`settings.${name}`, () => new SettingsStore(name, classSelector(className)))
}

export class SettingsStore {
  /** Called after each change, whoever made it. */
  readonly listeners = new Set<() => void>()
  readonly #key: string
  /** The marks' selector. With none, there is no page. */
  readonly #marks?: string
  /** It may hold the keys of a later release. */
  #stored: Record<string, unknown> = {}
  #lastRead: string | null | undefined = null

  constructor(name: string, marks?: string) {
    // Readers' settings are stored under this key, so it must never change.
    this.#key = `markdown-it-bionic:${name}:settings`
    this.#marks = marks
    if (!marks) return
    const apply = applySettings(name, marks)
    this.listeners.add(() => apply(this.#chosen()))
    this.#load()
    onStorageChange(() => this.#load())
  }

  readonly get = (): ReaderSettings => ({ ...siteValues(this.#marks), ...this.#chosen() })

  /** `changes` are in range. One that is `undefined` goes back to the site's value. */
  readonly set = (changes: Partial<ReaderSettings>): void => {
    if (this.#marks) this.#load()
    const site = siteValues(this.#marks)
    for (const name of SETTING_NAMES.filter((setting) => setting in changes)) {
      this.#stored[name] = changes[name] === site[name] ? undefined : changes[name]
    }
    if (this.#marks) this.#save()
    this.#announce()
  }

  #chosen(): Partial<ReaderSettings> {
    const names = SETTING_NAMES.filter((name) => isInRange(name, this.#stored[name]))
    return Object.fromEntries(names.map((name) => [name, this.#stored[name]]))
  }

  /** Only a change counts, so that settings which storage has refused last as long as the page. */
  #load(): void {
    const text = readStored(this.#key)
    if (text === this.#lastRead) return
    this.#lastRead = text
    this.#stored = parseObject(text)
    this.#announce()
  }

  #save(): void {
    const text = JSON.stringify(this.#stored)
    store(this.#key, text === '{}' ? null : text)
    this.#lastRead = readStored(this.#key)
  }

  #announce(): void {
    for (const listener of this.listeners) listener()
  }
}

function siteValues(marks?: string): ReaderSettings {
  const initial = SETTING_NAMES.map((name) => [name, RANGES[name].initial])
  const values = Object.fromEntries(initial) as ReaderSettings
  if (!marks) return values

  const style = getComputedStyle(document.querySelector(marks) ?? document.documentElement)
  const dim = parseFloat(style.getPropertyValue('--bionic-dim'))
  if (dim >= 0) values.dim = Math.min(Math.round(dim), RANGES.dim.max)
  return values
}

function parseObject(text?: string | null): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(text ?? '')
    return isRecord(value) ? value : {}
  } catch {
    return {}
  }
}
