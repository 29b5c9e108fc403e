import { relative, sep } from 'node:path'
import { fail } from '../../common/checks.js'
import { causeOf } from '../../common/problems.js'
import { pageChoice, pageSettings, type BionicEnv } from '../../plugin/choice.js'
import { DEFAULTS } from '../../plugin/options.js'
import type { PerPage } from './site-options.js'

/** A page's `bionic` value, and its name for errors. */
export type Choice = { bionic: unknown; path: unknown }

/** Where a page's source is. A host may render text that has none. */
interface Source {
  folder?: string
  file?: string
}

/** Gives `env` if it holds the page's own choice, or else the choice of `perPage`. */
export function withSiteChoice<Env extends Record<string, unknown> | undefined>(
  env: Env,
  perPage: PerPage | undefined,
  { folder, file }: Source,
): Env | Choice {
  if (!perPage || !folder || !file || pageChoice(env) !== undefined) return env
  const path = relative(folder, file).replaceAll(sep, '/')
  try {
    return { bionic: checked(perPage(path)), path }
  } catch (cause) {
    const reason = cause instanceof Error ? causeOf(cause) : String(cause)
    throw new Error(`markdown-it-bionic: perPage failed for ${path}: ${reason}`, { cause })
  }
}

/** At once, since Hexo and VuePress only log what goes wrong when they mark a page. */
function checked(bionic: BionicEnv['bionic'] | Promise<unknown>): BionicEnv['bionic'] {
  if (bionic instanceof Promise) fail('it must return its choice, not a promise')
  pageSettings(DEFAULTS, { bionic })
  return bionic
}
