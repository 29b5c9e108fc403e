import { relative, sep } from 'node:path'
import { fail } from '../../common/checks.js'
import { causeOf } from '../../common/problems.js'
import { pageChoice, pageSettings, type BionicEnv } from '../../plugin/choice.js'
import { DEFAULTS } from '../../plugin/options.js'
import type { PerPage } from './site-options.js'

/** A page's `bionic` value, and its name for errors. */
export type Choice = { bionic: unknown; path: unknown }

/** The path that `perPage` gets. A host may render text that has no file. */
export function sourcePath(folder?: string, file?: string): string | undefined {
  return folder && file && relative(folder, file).replaceAll(sep, '/')
}

/** Gives `env` if it holds the page's own choice, or else the choice of `perPage` for `path`. */
export function withSiteChoice<Env extends Record<string, unknown> | undefined>(
  env: Env,
  perPage: PerPage | undefined,
  path: string | null | undefined,
): Env | Choice {
  if (!perPage || !path || pageChoice(env) !== undefined) return env
  try {
    return { bionic: checked(perPage(path)), path }
  } catch (cause) {
    const reason = cause instanceof Error ? causeOf(cause) : String(cause)
    throw new Error(`markdown-it-bionic: perPage failed for ${path}: ${reason}`, { cause })
  }
}

/** Throws for a bad choice now. Later, while they mark a page, Hexo and VuePress only log errors. */
function checked(bionic: BionicEnv['bionic'] | Promise<unknown>): BionicEnv['bionic'] {
  if (bionic instanceof Promise) fail('it must return its choice, not a promise')
  pageSettings(DEFAULTS, { bionic })
  return bionic
}
