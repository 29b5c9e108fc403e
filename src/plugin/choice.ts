import { checkOptions, isRecord, reject } from '../common/checks.js'
import { PAGE_CHECKS, withOptions, type PageOptions, type Settings } from './options.js'

/** The parts of markdown-it's `env` that the plugin reads. */
export interface BionicEnv {
  [key: string | symbol]: unknown
  bionic?: boolean | string | PageOptions | null
  frontmatter?: Record<string, unknown>
}

/** Where front matter keeps a page's `bionic` value once a filter has dropped that key. */
export const FILTERED_CHOICE = Symbol.for('markdown-it-bionic.choice')

/** What `env` may hold, unchecked. VitePress and Eleventy each name the page in their own way. */
interface PageEnv {
  [key: string]: unknown
  frontmatter?: Record<string | symbol, unknown>
  page?: { inputPath?: unknown }
}

/** The settings for one render, or nothing if its page stays plain. */
export function pageSettings(settings: Settings, env?: PageEnv): Settings | undefined {
  const choice = pageChoice(env) ?? settings.enabled
  if (typeof choice === 'boolean') return choice ? settings : undefined

  const page = env?.relativePath ?? env?.page?.inputPath ?? env?.path
  const where = typeof page === 'string' ? ` of ${page}` : ''
  if (!isRecord(choice)) reject(`"bionic"${where}`, choice, 'true, false or an object of options')
  const options = Object.entries(choice).map(([name, value]) => [name, asMeant(value)])
  const checked = checkOptions(
    Object.fromEntries(options) as PageOptions,
    PAGE_CHECKS,
    ` in "bionic"${where}`,
  )
  return withOptions(settings, checked)
}

export function pageChoice(env?: PageEnv): unknown {
  const data = env?.frontmatter
  return asMeant(env?.bionic) ?? asMeant(data?.bionic) ?? asMeant(data?.[FILTERED_CHOICE])
}

/** YAML 1.2 leaves `no` and `off` as strings, though people mean the boolean. */
function asMeant(value: unknown): unknown {
  if (typeof value !== 'string') return value ?? undefined
  const word = value.trim()
  if (/^(yes|on|true)$/i.test(word)) return true
  if (/^(no|off|false)$/i.test(word)) return false
  return word ? value : undefined
}
