import type { Fixation } from '../words/fixation.js'
import { BOOLEAN, checkOptions, type Check } from '../common/checks.js'

/** The options that a page may set for itself. */
export interface PageOptions {
  /** Level 1 (most bold) to 5 (least), or `(length, word) => count`. Default: 1. */
  fixation?: Fixation
  /** Words of at most this many letters are wholly bold; 0 turns that off. Default: 2. */
  shortWords?: number
  /** Mark every nth markable word of each block. Default: 1. */
  saccade?: number
  /** Elements to leave plain. Default: `h1` to `h6` and `th`. */
  skip?: readonly string[]
  /** Also mark scripts written without spaces. Default: false. */
  segment?: boolean
}

export interface BionicOptions extends PageOptions {
  /** With `false`, only pages that ask for it are marked. Default: true. */
  enabled?: boolean
  /** The mark's element. Default: `strong`. */
  tag?: string
  /** The mark's class, or `''` for none. Default: `bionic`. */
  className?: string
  /** The longest source, in characters. Default: 2,000,000. */
  maxLength?: number
}

export type Settings = Required<BionicOptions>

export const DEFAULTS: Settings = {
  fixation: 1,
  shortWords: 2,
  saccade: 1,
  skip: ['h1', 'h2', 'h3', 'h4', 'h5', 'h6', 'th'],
  segment: false,
  enabled: true,
  tag: 'strong',
  className: 'bionic',
  maxLength: 2_000_000,
}

export const PAGE_CHECKS: Record<keyof PageOptions, Check> = {
  fixation: [
    (value) => typeof value === 'function' || [1, 2, 3, 4, 5].includes(value as number),
    'a level from 1 to 5 or a function',
  ],
  shortWords: wholeNumberFrom(0),
  saccade: wholeNumberFrom(1),
  skip: [(value) => Array.isArray(value) && value.every(isElementName), 'a list of element names'],
  segment: BOOLEAN,
}

export const CHECKS: Record<keyof BionicOptions, Check> = {
  ...PAGE_CHECKS,
  enabled: BOOLEAN,
  tag: [isElementName, 'an element name'],
  className: [(value) => typeof value === 'string', 'a string'],
  maxLength: wholeNumberFrom(1),
}

export function resolveOptions(options?: BionicOptions): Settings {
  return withOptions(DEFAULTS, checkOptions(options, CHECKS))
}

export function withOptions(settings: Settings, options: BionicOptions): Settings {
  const skip = (options.skip ?? settings.skip).map((name) => name.toLowerCase())
  return { ...settings, ...options, skip }
}

function wholeNumberFrom(least: number): Check {
  return [
    (value) => (Number.isInteger(value) || value === Infinity) && (value as number) >= least,
    `a whole number from ${least}`,
  ]
}

function isElementName(value: unknown): boolean {
  return typeof value === 'string' && /^[a-z][a-z\d-]*$/i.test(value)
}
