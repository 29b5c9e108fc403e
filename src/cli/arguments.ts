import { parseArgs } from 'node:util'
import { fail, reject } from '../common/checks.js'
import { UsageError, causeOf } from '../common/problems.js'
import { CHECKS, resolveOptions, type BionicOptions, type Settings } from '../plugin/options.js'
import type { FolderArguments } from './build/plan.js'
import { MATH_DIALECTS, type MathDialect } from './page/math/delimiters.js'

export interface Arguments extends Omit<FolderArguments, 'outDir'> {
  outDir?: string
  help: boolean
  version: boolean
}

const FLAGS = {
  'out-dir': { type: 'string', short: 'o' },
  fragment: { type: 'boolean' },
  'no-html': { type: 'boolean' },
  math: { type: 'string', multiple: true },
  staged: { type: 'boolean' },
  add: { type: 'boolean' },
  force: { type: 'boolean' },
  fixation: { type: 'string' },
  'short-words': { type: 'string' },
  saccade: { type: 'string' },
  skip: { type: 'string' },
  segment: { type: 'boolean' },
  'opt-in': { type: 'boolean' },
  tag: { type: 'string' },
  'class-name': { type: 'string' },
  'max-length': { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

export function parseArguments(args: string[]): Arguments {
  try {
    const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true })
    if (values['out-dir'] === '') reject('--out-dir', '', 'a folder')
    if (values.add && !values.staged) fail('--add needs --staged')
    return {
      paths: positionals,
      outDir: values['out-dir'],
      fragment: !!values.fragment,
      html: !values['no-html'],
      math: toDialects(values.math),
      staged: !!values.staged,
      add: !!values.add,
      force: !!values.force,
      help: !!values.help,
      version: !!values.version,
      settings: toSettings({
        fixation: toNumber(values.fixation),
        shortWords: toNumber(values['short-words']),
        saccade: toNumber(values.saccade),
        skip: toList(values.skip),
        segment: values.segment,
        enabled: !values['opt-in'],
        tag: values.tag,
        className: values['class-name'],
        maxLength: toNumber(values['max-length']),
      }),
    }
  } catch (error) {
    // After its first sentence, Node's message for an unknown flag is about something else.
    throw new UsageError(causeOf(error).replace(/\. To specify a positional.*/, ''))
  }
}

/** Checks as the plugin does, but names the flag. */
function toSettings(options: Record<keyof BionicOptions, unknown>): Settings {
  for (const [name, value] of Object.entries(options)) {
    const [accepts, allowed] = CHECKS[name as keyof BionicOptions]
    const flag = `--${name.replace(/[A-Z]/, '-$&').toLowerCase()}`
    if (value !== undefined && !accepts(value)) {
      reject(flag, value, allowed.replace(' or a function', ''))
    }
  }
  return resolveOptions(options as BionicOptions)
}

function toDialects(lists: string[] = []): MathDialect[] {
  const names = lists.flatMap((list) => toList(list) ?? [])
  const unknown = names.find((name) => !MATH_DIALECTS.includes(name as MathDialect))
  if (unknown) reject('--math', unknown, `a list of ${MATH_DIALECTS.join(' and ')}`)
  return names as MathDialect[]
}

function toList(text: string | undefined): string[] | undefined {
  return text?.split(/[\s,]+/).filter(Boolean)
}

function toNumber(text: string | undefined): number | string | undefined {
  return text && /^\d+$/.test(text) ? Number(text) : text
}
