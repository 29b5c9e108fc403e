import { TomlDate, TomlError, parse } from 'smol-toml'
import { lineAt } from '../common/lines.js'
import { MAX_DEPTH, MAX_LENGTH, type Block } from './block.js'
import { FrontMatterError } from './error.js'
import { mayBeFields } from './fields.js'

const KEY = String.raw`[\p{L}\w."'-]+`
const QUOTED = String.raw`(?:["“][^"”\n]*["”]|'[^'\n]*')`
/** `key = …`, also with a key of several words, and `key "value"` with the sign forgotten. */
const ASSIGNMENT = new RegExp(
  String.raw`^[ \t]*${KEY}(?:(?: [\w-]+){0,3}[ \t]*=|[ \t]+${QUOTED}[ \t]*$)`,
  'mu',
)
const SENTENCE_END = /[.!?…。！？]["'”’)]?$/m
const STRING = /"""(?:[^\\]|\\[^])*?"{3,5}|'{3}[^]*?'{3,5}|"(?:[^"\\]|\\.)*"|'[^']*'/
const DATE = /(?<![\w-])(\d{4}-\d\d-\d\d)(?![ \t]*[=.])/
/** Strings and comments match too, so that a date in them is passed over. */
const STRING_OR_DATE = new RegExp(`${STRING.source}|#.*|${DATE.source}`, 'g')

/** How to mend a line. The first pattern that fits decides. */
const ADVICE: [RegExp, string][] = [
  [/^[^"']*[^\S \t]/, 'replace the no-break space with an ordinary space'],
  [/=\s*[“”‘’]/, 'use straight quotes'],
  [/^\s*\[/, 'write a table as [name], once, on a line of its own'],
  [/^[^=]*$|^[^=]*:/, 'write each field as key = "value"'],
  [/=\s*(?!true|false)[^\s"'[{]/, 'put quotes around the value'],
]

/** The block's data, or nothing if it is prose between two rows of plus signs. */
export function parseToml(block: Block): Record<string, unknown> | undefined {
  const { text, isLabelled } = block
  if (text.length > MAX_LENGTH) refuse(block, `longer than ${MAX_LENGTH} characters`)
  let data: unknown
  try {
    data = parse(text, { integersAsBigInt: 'asNeeded' })
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    if (!isLabelled && isProse(text)) return undefined
    // After its first line, the message quotes the block, which may be private.
    const fault = error.message.split('\n')[0].replace(/^Invalid TOML document/, 'not TOML')
    const line = text.split('\n')[error.line - 1] ?? ''
    refuse(block, `${fault}; ${adviceFor(line, fault)}`, error.line)
  }
  refuseFalseDates(block)
  return toPlain(data, 1, block) as Record<string, unknown>
}

/** The parser rolls 30 February over to March. */
function refuseFalseDates(block: Block): void {
  for (const { 1: day, index } of block.text.matchAll(STRING_OR_DATE)) {
    if (!day || new Date(day).toJSON()?.startsWith(day)) continue
    const reason = 'there is no such date; mend it, or put quotes around it'
    refuse(block, reason, lineAt(block.text, index))
  }
}

/** With the kinds of value that YAML gives: plain objects, numbers, and dates as strings. */
function toPlain(value: unknown, depth: number, block: Block): unknown {
  if (value instanceof TomlDate) return value.toISOString().replace('.000', '')
  if (typeof value === 'bigint') return Number(value)
  if (typeof value !== 'object' || !value) return value
  if (depth > MAX_DEPTH) refuse(block, `nested deeper than ${MAX_DEPTH} levels`)
  if (Array.isArray(value)) return value.map((item) => toPlain(item, depth + 1, block))
  return Object.fromEntries(
    Object.entries(value).map(([key, child]) => [key, toPlain(child, depth + 1, block)]),
  )
}

function refuse({ lines: [fenceLine] }: Block, reason: string, linesBelowFence = 0): never {
  throw new FrontMatterError(reason, fenceLine + 1 + linesBelowFence)
}

function adviceFor(line: string, fault: string): string {
  if (/escape/.test(fault)) return 'in double quotes, write each backslash twice'
  const advice = ADVICE.find(([pattern]) => pattern.test(line))?.[1]
  return advice ?? 'check its quotes and brackets, and that no key is set twice'
}

/** Prose assigns nothing, and is set off by blank lines or written in sentences. */
function isProse(text: string): boolean {
  if (ASSIGNMENT.test(text) || mayBeFields(text)) return false
  const startsBlank = /^[ \t]*\n/.test(text)
  const endsBlank = /\n[ \t]*\n$/.test(text)
  // A word in lower case may be a key, as in `draft true`.
  if (/^\s*[a-z_]/.test(text)) return startsBlank && endsBlank
  return startsBlank || SENTENCE_END.test(text)
}
