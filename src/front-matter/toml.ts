import { TomlDate, TomlError, parse } from 'smol-toml'
import { MAX_DEPTH, MAX_LENGTH, type Block } from './block.js'
import { FrontMatterError } from './error.js'
import { mayBeFields } from './fields.js'

/** An assignment or a table's header, right or wrong. */
const STATEMENT = /^[ \t]*(?:[\p{L}\w."'-]+(?: [\w-]+){0,3}[ \t]*=|\[+[\w. "-]+\]+[ \t]*$)/mu

/** The block's data, or nothing if it is prose between two rows of plus signs. */
export function parseToml({ text, isLabelled, lines }: Block): Record<string, unknown> | undefined {
  function refuse(reason: string, line = 0): never {
    throw new FrontMatterError(reason, lines[0] + 1 + line)
  }

  /** With the kinds of value that YAML gives: plain objects, numbers, and dates as strings. */
  function plain(value: unknown, depth: number): unknown {
    if (value instanceof TomlDate) return value.toISOString().replace('.000', '')
    if (typeof value === 'bigint') return Number(value)
    if (typeof value !== 'object' || !value) return value
    if (depth > MAX_DEPTH) refuse(`nested deeper than ${MAX_DEPTH} levels`)
    if (Array.isArray(value)) return value.map((item) => plain(item, depth + 1))
    return Object.fromEntries(
      Object.entries(value).map(([key, child]) => [key, plain(child, depth + 1)]),
    )
  }

  if (text.length > MAX_LENGTH) refuse(`longer than ${MAX_LENGTH} characters`)
  try {
    return plain(parse(text, { integersAsBigInt: 'asNeeded' }), 1) as Record<string, unknown>
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    if (!isLabelled && !STATEMENT.test(text) && !mayBeFields(text)) return undefined
    // After its first line, the message quotes the block, which may be private.
    refuse(error.message.split('\n')[0].replace(/^Invalid TOML document/, 'not TOML'), error.line)
  }
}
