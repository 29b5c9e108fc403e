import { isRecord } from '../../../common/checks.js'
import type { ReadingModeOptions } from '../mode/mode-options.js'
import { onStorageChange, readStored, store } from '../mode/storage.js'
import { classSelector } from '../text/content.js'
import { pageWide } from '../text/page-wide.js'
import { applySettings } from './apply.js'
import { RANGES, SETTING_NAMES, isInRange, type ReaderSettings } from './ranges.js'

export interface SettingsStore {
  get(this: void): ReaderSettings
  /** `changes` are in range. One that is `undefined` goes back to the site's value. */
  set(this: void, changes: Partial<ReaderSettings>): void
  /** Called after each change, whoever made it. */
  listeners: Set<() => void>
}

/** A page's handles of one name share their settings. On a server each holds its own. */
export function settingsFor({
  name = 'bionic',
  className = 'bionic',
}: ReadingModeOptions): SettingsStore {
  if (!globalThis.document) return createStore(name)
  return pageWide(`settings.${name}`, () => createStore(name, classSelector(className)))
}

/** With no selector for `marks`, there is no page. */
function createStore(name: string, marks?: string): SettingsStore {
  // Readers' settings are stored under this key, so it must never change.
  const key = `markdown-it-bionic:${name}:settings`
  const listeners = new Set<() => void>()
  const apply = marks ? applySettings(name, marks) : undefined
  /** It may hold the keys of a later release. */
  let stored: Record<string, unknown> = {}
  let lastRead: string | null | undefined = null

  function chosen(): Partial<ReaderSettings> {
    const names = SETTING_NAMES.filter((setting) => isInRange(setting, stored[setting]))
    return Object.fromEntries(names.map((setting) => [setting, stored[setting]]))
  }

  function siteValues(): ReaderSettings {
    const values = Object.fromEntries(
      SETTING_NAMES.map((setting) => [setting, RANGES[setting].initial]),
    )
    const element = marks && (document.querySelector(marks) ?? document.documentElement)
    const dim = element
      ? parseFloat(getComputedStyle(element).getPropertyValue('--bionic-dim'))
      : NaN
    if (dim >= 0) values.dim = Math.min(Math.round(dim), RANGES.dim.max)
    return values as unknown as ReaderSettings
  }

  function announce(): void {
    apply?.(chosen())
    for (const listener of listeners) listener()
  }

  // Only a change counts, so that settings which storage has refused last as long as the page.
  function restore(): void {
    const text = readStored(key)
    if (text === lastRead) return
    lastRead = text
    stored = parseObject(text)
    announce()
  }

  function set(changes: Partial<ReaderSettings>): void {
    if (marks) restore()
    const site = siteValues()
    for (const setting of SETTING_NAMES.filter((setting) => setting in changes)) {
      stored[setting] = changes[setting] === site[setting] ? undefined : changes[setting]
    }
    if (marks) {
      const text = JSON.stringify(stored)
      store(key, text === '{}' ? null : text)
      lastRead = readStored(key)
    }
    announce()
  }

  if (marks) {
    restore()
    onStorageChange(restore)
  }
  return { get: () => ({ ...siteValues(), ...chosen() }), set, listeners }
}

function parseObject(text?: string | null): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(text ?? '')
    return isRecord(value) ? value : {}
  } catch {
    return {}
  }
}
