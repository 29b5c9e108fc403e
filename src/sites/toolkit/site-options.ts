import { isRecord, type Check } from '../../common/checks.js'
import type { BionicEnv } from '../../plugin/choice.js'
import { CHECKS, resolveOptions, type BionicOptions, type Settings } from '../../plugin/options.js'
import { readingModeTags, type HeadTag } from '../../reading-mode/head.js'
import type { ReadingModeOptions } from '../../reading-mode/browser/mode/mode-options.js'

/** Gives what the `bionic` key may hold, for a source such as `zh/guide.md`. */
export type PerPage = (path: string) => BionicEnv['bionic']

export interface SiteOptions extends BionicOptions {
  /** The switch's options, or `false` for always-bold marks and nothing added to the head. */
  readingMode?: ReadingModeOptions | boolean
  /** A folder such as `/bionic/`, for the head tags as files. */
  assets?: string
  /** Chooses for each page that has no `bionic` key, by its path from the source folder. */
  perPage?: PerPage
}

const FOLDER_NAME = /^[\p{L}\p{N}_~@+-][\p{L}\p{M}\p{N}._~@+-]*$/u

export const SITE_CHECKS: Record<keyof SiteOptions, Check> = {
  ...CHECKS,
  assets: [isFolderAddress, 'the address of a folder on the site, such as "/bionic/"'],
  perPage: [(value) => typeof value === 'function', "a function of a page's path"],
  readingMode: [(value) => typeof value === 'boolean' || isRecord(value), 'an object or false'],
}

/** The plugin's settings and the inline head tags. `options` have been checked. */
export function resolveSiteOptions(options: SiteOptions): { settings: Settings; head: HeadTag[] } {
  // The plugin would refuse these two, which are for the hosts.
  const { readingMode = true, ...rest } = { ...options, assets: undefined, perPage: undefined }
  // Until the script has run, screen readers may stress a `strong` or split a word at it.
  const settings = resolveOptions({ tag: 'b', ...rest })
  const mode = typeof readingMode === 'object' ? readingMode : {}
  const head = readingMode ? readingModeTags(mode, settings.className) : []
  return { settings, head }
}

function isFolderAddress(value: unknown): boolean {
  if (typeof value !== 'string' || !value.startsWith('/')) return false
  const names = value.replace(/\/$/, '').split('/').slice(1)
  return names.every((name) => FOLDER_NAME.test(name))
}
