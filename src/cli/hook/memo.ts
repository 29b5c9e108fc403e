// What a call remembers in `.git`. It is checked against the present before each use, so a memo
// that is missing, damaged or old loses nobody's work.
import { readFileSync } from 'node:fs'
import { isRecord } from '../../common/checks.js'
import type { Repository } from '../git/repository.js'
import type { Lookup } from '../page/links.js'
import { writeWhole } from '../site/write.js'
import { digestOf } from './digest.js'

/** How a page was made. */
export interface Recipe {
  /** The post's path. Version 0.3 did not note it. */
  post?: string
  /** A digest of the versions, the arguments, the post's blob and the answers to `lookups`. */
  inputs: string
  lookups: Lookup[]
  /** The page's own blob, or its text's digest if git ignores it. */
  output?: string
}

/** One for each set of paths, as a hook may call the command more than once. Maps are by page. */
export class Memo {
  /** The digest of the text that was written. */
  readonly pages: Map<string, string>
  readonly recipes: Map<string, Recipe>
  /** The files that stay, and have had their warning. */
  readonly warned: Map<string, true>
  /** The files that stay, each with a digest of what that was decided from. */
  readonly settled: Map<string, string>

  static open(git: Repository, paths: string[]): Memo {
    return new Memo(git.privatePath(`markdown-it-bionic/${digestOf(JSON.stringify(paths))}.json`))
  }

  constructor(readonly path: string) {
    const stored = readJson(path)
    this.pages = toMap(stored?.pages)
    this.recipes = new Map([...toMap<Recipe>(stored?.recipes)].filter(([, one]) => isRecipe(one)))
    this.warned = toMap(stored?.warned)
    this.settled = toMap(stored?.settled)
  }

  forget(isGone: (page: string) => boolean): void {
    forgetIn([this.pages, this.recipes, this.warned, this.settled], isGone)
  }

  save(): void {
    const stored = {
      pages: Object.fromEntries(this.pages),
      recipes: Object.fromEntries(this.recipes),
      warned: Object.fromEntries(this.warned),
      settled: Object.fromEntries(this.settled),
    }
    writeWhole(this.path, JSON.stringify(stored))
  }
}

export function forgetIn(maps: Map<string, unknown>[], isGone: (page: string) => boolean): void {
  for (const map of maps) {
    for (const page of map.keys()) {
      if (isGone(page)) map.delete(page)
    }
  }
}

function toMap<Value>(stored: unknown): Map<string, Value> {
  return new Map(Object.entries(isRecord(stored) ? stored : {}) as [string, Value][])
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
  const hasLookups =
    Array.isArray(lookups) && lookups.every((one) => typeof one?.target === 'string')
  return hasLookups && typeof (recipe?.post ?? '') === 'string'
}
