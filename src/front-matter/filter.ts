import { checkOptions, isRecord, reject, type Check } from '../common/checks.js'
import type { Data } from './parse.js'

/** Applied in this order. */
export interface FrontMatterOptions {
  /** Only these keys stay. */
  keep?: readonly string[]
  /** These keys go. */
  remove?: readonly string[]
  /** These keys are added or changed. */
  set?: Record<string, unknown>
  /** Returns the new data, or changes `data` and returns nothing. */
  transform?: (
    data: Record<string, unknown>,
    env: Record<string, unknown>,
  ) => Record<string, unknown> | void
}

export type Filter = (data: Data, env: Data) => Data

const KEYS: Check = [
  (value) => Array.isArray(value) && value.every((key) => typeof key === 'string'),
  'a list of keys',
]

const CHECKS: Record<keyof FrontMatterOptions, Check> = {
  keep: KEYS,
  remove: KEYS,
  set: [isRecord, 'an object'],
  transform: [(value) => typeof value === 'function', 'a function'],
}

export function createFilter(options?: FrontMatterOptions): Filter {
  const { keep, remove, set = {}, transform } = checkOptions(options, CHECKS, ' for front matter')
  const stays = (key: string): boolean => (keep?.includes(key) ?? true) && !remove?.includes(key)

  // Spreading and `fromEntries` define keys, where assigning `__proto__` would set the prototype.
  return (data, env) => {
    const kept = Object.fromEntries(Object.entries(data).filter(([key]) => stays(key)))
    const changed = { ...kept, ...(copy(set) as Data) }
    const result = transform?.(changed, env) ?? changed
    if (!isRecord(result)) reject('the result of transform', result, 'an object or nothing')
    return { ...result }
  }
}

/** So that a change to one page's data reaches no other. `structuredClone` refuses functions. */
function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy)
  if (!isRecord(value) || Object.getPrototypeOf(value) !== Object.prototype) return value
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, copy(child)]))
}
