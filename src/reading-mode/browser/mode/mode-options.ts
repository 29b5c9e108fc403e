import { BOOLEAN, checkOptions, isRecord, type Check } from '../../../common/checks.js'
import { LABELS, type Locale } from './labels.js'

export type ReadingState = 'on' | 'off'

export interface Switch {
  get(this: void): ReadingState
  /** Changes the state and remembers it as the reader's choice. */
  set(this: void, state: ReadingState): void
  toggle(this: void): void
  /** Calls `listener` on each change. Returns a function that ends the subscription. */
  subscribe(this: void, listener: (state: ReadingState) => void): () => void
  /** Removes the listeners and the buttons. The page keeps its state. */
  dispose(this: void): void
}

export interface ReadingModeOptions extends Locale {
  /** Names the attribute `data-<name>`, the toggles and the stored choice. Default: `bionic`. */
  name?: string
  /** Any of `ctrl+`, `alt+`, `shift+` and `meta+`, then a key; or `false`. Default: `ctrl+b`. */
  shortcut?: string | false
  /** The state until the reader chooses. Default: that of the attribute, else `off`. */
  initial?: ReadingState
  /**
   * Add the buttons to a page with marks, or with `always` to any page.
   * Default: true in head tags, or if `name` is `bionic`.
   */
  button?: boolean | 'always'
  /** A CSS selector. Both buttons go last in its first match, such as a nav bar, while they fit. */
  container?: string
  /** Turn links and highlighted code grey while the mode is on. Default: true. */
  calm?: boolean
  /** The marks' class, if the plugin was given one. Default: `bionic`. */
  className?: string
  /** Make words whole again while every mode is off. Default: true in head tags, else false. */
  wholeWords?: boolean
  /** Give readers the settings panel. Default: true in head tags, else false. */
  settings?: boolean
  /** Texts by language tag. The best match for the page's `lang` wins. */
  locales?: Record<string, Locale>
}

export const STATE = matching(/^(on|off)$/, '"on" or "off"')
const TEXT = matching(/\S/, 'text')
const [isShortcut] = matching(/^((ctrl|alt|shift|meta)\+)*(\w+|\S)$/i, '')

const LOCALE_CHECKS: Record<keyof Locale, Check> = { label: TEXT, labels: [isRecord, 'an object'] }
const LANGUAGE_TAG = /^[a-z]{2,3}([-_][a-z\d]{1,8})*$/i

const CHECKS: Record<keyof ReadingModeOptions, Check> = {
  name: matching(/^[a-z][a-z\d-]*$/, 'a lower-case name'),
  shortcut: [(value) => value === false || isShortcut(value), 'false or like "ctrl+b"'],
  initial: STATE,
  button: [(value) => typeof value === 'boolean' || value === 'always', 'true, false or "always"'],
  container: [(value) => typeof value === 'string', 'a CSS selector'],
  calm: BOOLEAN,
  className: TEXT,
  wholeWords: BOOLEAN,
  settings: BOOLEAN,
  ...LOCALE_CHECKS,
  locales: [
    (value) => isRecord(value) && Object.keys(value).every((tag) => LANGUAGE_TAG.test(tag)),
    'an object with language tags such as "de" for keys',
  ],
}

export function checkModeOptions(options?: ReadingModeOptions, where?: string): ReadingModeOptions {
  const checked = checkLabels(checkOptions(options, CHECKS, where), ' for labels')
  const locales = Object.entries(checked.locales ?? {}).map(([tag, locale]): [string, Locale] => {
    const where = ` for locales.${tag}`
    return [tag, checkLabels(checkOptions(locale, LOCALE_CHECKS, where), `${where}.labels`)]
  })
  return checked.locales ? { ...checked, locales: Object.fromEntries(locales) } : checked
}

function checkLabels<Texts extends Locale>(texts: Texts, where: string): Texts {
  const checks = Object.fromEntries(Object.keys(LABELS).map((name) => [name, TEXT]))
  if (!texts.labels) return texts
  return { ...texts, labels: checkOptions<Record<string, string>>(texts.labels, checks, where) }
}

function matching(pattern: RegExp, allowed: string): Check {
  return [(value) => typeof value === 'string' && pattern.test(value), allowed]
}
