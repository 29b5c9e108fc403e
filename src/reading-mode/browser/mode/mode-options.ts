import { BOOLEAN, checkOptions, isRecord, type Check } from '../../../common/checks.js'
import { LABELS, type PanelLabels } from './labels.js'

export type ReadingState = 'on' | 'off'

export interface ReadingModeOptions {
  /** Names the attribute `data-<name>`, the toggles and the stored choice. Default: `bionic`. */
  name?: string
  /** Any of `ctrl+`, `alt+`, `shift+` and `meta+`, then a key; or `false`. Default: `ctrl+b`. */
  shortcut?: string | false
  /** The state until the reader chooses. Default: that of the attribute, else `off`. */
  initial?: ReadingState
  /** Give a page with marks and no toggle a floating button. Default: true if `name` is `bionic`. */
  button?: boolean
  /** A CSS selector. Both buttons go last in its first match, such as a nav bar, and do not float. */
  container?: string
  /** The floating button's name. Default: `Reading mode`. */
  label?: string
  /** Turn links and highlighted code grey while the mode is on. Default: true. */
  calm?: boolean
  /** The marks' class, if the plugin was given one. Default: `bionic`. */
  className?: string
  /** Make words whole again while every mode is off. Default: true in head tags, else false. */
  wholeWords?: boolean
  /** Give readers the settings panel. Default: true in head tags, else false. */
  settings?: boolean
  /** The panel's texts, for translation. */
  labels?: PanelLabels
}

export const STATE = matching(/^(on|off)$/, '"on" or "off"')
const TEXT = matching(/\S/, 'text')
const [isShortcut] = matching(/^((ctrl|alt|shift|meta)\+)*(\w+|\S)$/i, '')

const CHECKS: Record<keyof ReadingModeOptions, Check> = {
  name: matching(/^[a-z][a-z\d-]*$/, 'a lower-case name'),
  shortcut: [(value) => value === false || isShortcut(value), 'false or like "ctrl+b"'],
  initial: STATE,
  button: BOOLEAN,
  container: [(value) => typeof value === 'string', 'a CSS selector'],
  label: TEXT,
  calm: BOOLEAN,
  className: TEXT,
  wholeWords: BOOLEAN,
  settings: BOOLEAN,
  labels: [isRecord, 'an object'],
}

export function checkModeOptions(options?: ReadingModeOptions, where?: string): ReadingModeOptions {
  const checked = checkOptions(options, CHECKS, where)
  const labelChecks = Object.fromEntries(Object.keys(LABELS).map((name) => [name, TEXT]))
  if (checked.labels)
    checked.labels = checkOptions<Record<string, string>>(
      checked.labels,
      labelChecks,
      ' for labels',
    )
  return checked
}

function matching(pattern: RegExp, allowed: string): Check {
  return [(value) => typeof value === 'string' && pattern.test(value), allowed]
}
