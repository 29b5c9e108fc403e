import { CORE_SCHEMA, YAMLException, loadAll, mergeTag } from 'js-yaml'
import { isRecord } from '../common/checks.js'
import type { Block } from './block.js'

export type Data = Record<string, unknown>

const MAX_LENGTH = 100_000
const MAX_DEPTH = 50
/** In values and characters, counting an alias each time that it is used. */
const MAX_EXPANDED_SIZE = 1_000_000

// The core schema has no timestamps, so dates stay as typed.
const schema = CORE_SCHEMA.withTags(mergeTag)

export class FrontMatterError extends Error {
  constructor(
    readonly reason: string,
    /** The line in the file, from 1. */
    readonly line: number,
  ) {
    super(`markdown-it-bionic: invalid front matter on line ${line}: ${reason}`)
  }
}

/** The block's data, or nothing if the block is not a mapping and so belongs to the body. */
export function parseBlock({ yaml, isLabelled, lines }: Block): Data | undefined {
  try {
    return parseMapping(yaml)
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error
    // Prose between two rules is seldom valid YAML, and is no mistake.
    if (!isLabelled && !startsLikeMapping(yaml)) return undefined
    // A fault of the whole block is put on its opening fence.
    throw new FrontMatterError(error.reason, lines[0] + 2 + (error.mark?.line ?? -1))
  }
}

function parseMapping(yaml: string): Data | undefined {
  if (yaml.length > MAX_LENGTH) throw new YAMLException(`longer than ${MAX_LENGTH} characters`)
  // Unlike `load`, this takes a block that is empty or all comments.
  const [data = {}, ...others] = loadAll(yaml, { schema })
  if (!isRecord(data)) return undefined
  if (others.length) throw new YAMLException('a line that starts with "---" splits it in two')
  limitExpansion(data)
  return data
}

/** Aliases parse in no time, but whoever copies or serialises the data pays for each use. */
function limitExpansion(data: Data): void {
  let size = 0
  function visit(value: unknown, depth: number): void {
    size += typeof value === 'string' ? value.length + 1 : 1
    if (size > MAX_EXPANDED_SIZE) {
      throw new YAMLException(`aliases expand to over ${MAX_EXPANDED_SIZE} values and characters`)
    }
    if (typeof value !== 'object' || value === null) return
    if (depth > MAX_DEPTH) throw new YAMLException(`nested deeper than ${MAX_DEPTH} levels`)
    for (const [key, child] of Object.entries(value)) {
      if (!Array.isArray(value)) size += key.length
      visit(child, depth + 1)
    }
  }
  visit(data, 1)
}

/** Whether the first paragraph, comments aside, opens a brace or has a line that starts `key:`. */
function startsLikeMapping(yaml: string): boolean {
  const [paragraph] = yaml
    .replace(/^[ \t]*#.*\n/gm, '')
    .trimStart()
    .split(/\n[ \t]*\n/, 1)
  return (
    /^\{(?![{%])/.test(paragraph) ||
    /^[ \t]*(?:[\p{L}\w$][\p{L}\p{M}\w.-]*|"[^"\n]*"|'[^'\n]*')[ \t]*:(?!\/\/)/mu.test(paragraph)
  )
}
