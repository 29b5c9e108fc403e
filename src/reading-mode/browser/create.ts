import { checkOptions, reject, type Check } from '../../common/checks.js'
import { Container } from './mode/container.js'
import {
  STATE,
  checkModeOptions,
  type ReadingModeOptions,
  type Switch,
} from './mode/mode-options.js'
import { startMode } from './mode/mode.js'
import { offerPanel } from './settings/openers.js'
import {
  RANGES,
  SETTING_NAMES,
  isInRange,
  type ReaderSettings,
  type SettingName,
} from './settings/ranges.js'
import { settingsFor } from './settings/store.js'

export interface ReadingMode extends Switch {
  /** The reader's settings, with the site's values for those that they have not changed. */
  getSettings(this: void): ReaderSettings
  /** Changes and remembers those given. One that is `undefined` goes back to the site's value. */
  setSettings(this: void, changes: Partial<ReaderSettings>): void
}

const SETTING_CHECKS = Object.fromEntries(
  SETTING_NAMES.map((name) => [name, rangeCheck(name)]),
) as Record<SettingName, Check>

/** Lets readers switch `data-<name>` on `<html>`. On a server it only holds its state. */
export function createReadingMode(options?: ReadingModeOptions): ReadingMode {
  const checked = checkModeOptions(options)
  const controller = new AbortController()
  const { signal } = controller
  const settings = settingsFor(checked)
  const mode = startMode(checked, controller, {
    offerPanel: checked.settings ? offerPanel : undefined,
    Container,
  })
  const [isState, allowed] = STATE
  return {
    ...mode,
    set: (state) => (isState(state) ? mode.set(state) : reject('state', state, allowed)),
    getSettings: settings.get,
    setSettings(changes) {
      checkOptions(changes ?? null, SETTING_CHECKS, ' for setSettings')
      if (!signal.aborted) settings.set(changes)
    },
  }
}

function rangeCheck(name: SettingName): Check {
  const { min, max } = RANGES[name]
  return [(value) => isInRange(name, value), `a whole number from ${min} to ${max}`]
}
