import { checkOptions, isRecord, type Check } from '../../common/checks.js'
import { CHECKS, resolveOptions, type BionicOptions, type Settings } from '../../plugin/options.js'
import { readingModeTags, type HeadTag } from '../../reading-mode/head.js'
import type { ReadingModeOptions } from '../../reading-mode/browser/mode/mode-options.js'

export interface SiteOptions extends BionicOptions {
  /** The switch's options, or `false` for always-bold marks and nothing added to the head. */
  readingMode?: ReadingModeOptions | boolean
  /** On Eleventy and Hexo: a folder such as `/bionic/`, for the head tags as files. */
  assets?: string
}

export const SITE_CHECKS: Record<keyof SiteOptions, Check> = {
  ...CHECKS,
  assets: [() => false, 'left out here, as only Eleventy and Hexo write those files'],
  readingMode: [(value) => typeof value === 'boolean' || isRecord(value), 'an object or false'],
}

export function resolveSiteOptions(options?: SiteOptions): { settings: Settings; head: HeadTag[] } {
  const { readingMode = true, ...rest } = checkOptions(options, SITE_CHECKS)
  // Until the script has run, screen readers may stress a `strong` or split a word at it.
  const settings = resolveOptions({ tag: 'b', ...rest })
  const mode = typeof readingMode === 'object' ? readingMode : {}
  const head = readingMode ? readingModeTags(mode, settings.className) : []
  return { settings, head }
}
