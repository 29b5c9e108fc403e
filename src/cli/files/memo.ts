// What `--add` remembers in `.git`. It is checked against the present before each use, so a memo
// that is missing, damaged or old costs only time.
import { readFileSync } from 'node:fs'
import { isRecord } from '../../common/checks.js'
import type { Repository } from './git.js'
import type { Lookup } from './links.js'
import { digestOf } from './seal.js'
import { writeWhole } from './write.js'

/** How a page was made. */
export interface Recipe {
  /** A digest of the version, the flags, the post's blob and the answers to `lookups`. */
  inputs: string
  lookups: Lookup[]
  /** The page's own blob, or its text's digest if git ignores it. */
  output?: string
}

/** Each map is by the page's path. */
export interface Memo {
  /** The digest of the text that was written. */
  pages: Map<string, string>
  recipes: Map<string, Recipe>
  /** The files that stay, and have had their warning. */
  warned: Map<string, true>
  save(): void
}

/** One for each set of paths, as a hook may run the command more than once. */
export function openMemo(git: Repository, paths: string[]): Memo {
  const path = git.privatePath(`markdown-it-bionic/${digestOf(JSON.stringify(paths))}.json`)
  const stored = readJson(path)
  const mapOf = <Value>(name: string): Map<string, Value> =>
    new Map(Object.entries(isRecord(stored?.[name]) ? stored[name] : {}) as [string, Value][])
  const maps = {
    pages: mapOf<string>('pages'),
    recipes: new Map([...mapOf<Recipe>('recipes')].filter(([, recipe]) => isRecipe(recipe))),
    warned: mapOf<true>('warned'),
  }
  const toJson = (_key: string, value: unknown): unknown =>
    value instanceof Map ? Object.fromEntries(value) : value
  return { ...maps, save: () => writeWhole(path, JSON.stringify(maps, toJson)) }
}

function readJson(path: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as Record<string, unknown>
  } catch {
    return undefined
  }
}

function isRecipe(recipe?: Recipe): boolean {
  const lookups = recipe?.lookups
  return Array.isArray(lookups) && lookups.every((lookup) => typeof lookup?.target === 'string')
}
