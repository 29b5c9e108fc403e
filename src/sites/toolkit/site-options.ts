import { checkOptions, isRecord, type Check } from '../../common/checks.js'
import { CHECKS, resolveOptions, type BionicOptions, type Settings } from '../../plugin/options.js'
import { readingModeTags, type HeadTag } from '../../reading-mode/head.js'
import type { ReadingModeOptions } from '../../reading-mode/browser/mode/mode-options.js'

export interface SiteOptions extends BionicOptions {
  /** The switch's options, or `false` for always-bold marks and nothing added to the head. */
  readingMode?: ReadingModeOptions | boolean
}

export const SITE_CHECKS: Record<keyof SiteOptions, Check> = {
  ...CHECKS,
  readingMode: [(value) => typeof value === 'boolean' || isRecord(value), 'an object or false'],
}

export function resolveSiteOptions(options?: SiteOptions): { settings: Settings; head: HeadTag[] } {
  const { readingMode = true, ...rest } = checkOptions(options, SITE_CHECKS)
  // Screen readers may stress a `strong`, or split a word at it, but not a `b`.
  const settings = resolveOptions({ tag: 'b', ...rest })
  if (!readingMode) return { settings, head: [] }
  return {
    settings,
    head: readingModeTags(readingMode === true ? {} : readingMode, settings.className),
  }
}
