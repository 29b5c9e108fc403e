import { CORE_SCHEMA, FAILSAFE_SCHEMA, YAMLException, loadAll, mergeTag } from 'js-yaml'
import { isRecord } from '../common/checks.js'
import {
  ODD_SPACE,
  adviceOnComment,
  adviceOnError,
  adviceOnSigns,
  adviceOnSpaces,
  type Advice,
} from './advice.js'
import { MAX_DEPTH, MAX_LENGTH, type Block } from './block.js'
import { FrontMatterError } from './error.js'
import { isField, looksLikeFields, mayBeFields } from './fields.js'
import { parseToml } from './toml.js'

export type Data = Record<string, unknown>

const MAX_INDENTED_LINES = 200
/** In values and characters, counting an alias each time that it is used. */
const MAX_EXPANDED_SIZE = 1_000_000

// The core schema has no timestamps, so dates stay as typed.
const SCHEMA = CORE_SCHEMA.withTags(mergeTag)
const STRINGS_SCHEMA = FAILSAFE_SCHEMA.withTags(mergeTag)

/** The block's data, or nothing if the block is not a mapping and so belongs to the body. */
export function parseBlock(block: Block): Data | undefined {
  return block.isToml ? parseToml(block) : parseYaml(block)
}

/** A value of `data` as text, and `2.10` not as `2.1`. Empty for nothing, a list or a mapping. */
export function valueAsTyped(data: Data, key: string, block?: Block): string {
  const value = data[key]
  if (typeof value === 'string') return value
  if (!block || (typeof value !== 'number' && typeof value !== 'boolean')) return ''
  if (block.isToml) {
    const assignment = new RegExp(String.raw`^\s*["']?${key}["']?\s*=\s*([^\s#]+)`, 'm')
    return assignment.exec(block.text)?.[1] ?? `${value}`
  }
  try {
    const [strings] = load(block.text, STRINGS_SCHEMA) as Record<string, string>[]
    return strings[key]
  } catch {
    // That schema knows no tag such as `!!int`.
    return `${value}`
  }
}

function parseYaml(block: Block): Data | undefined {
  const { text: yaml, isLabelled } = block
  const comment = adviceOnComment(yaml)
  if (comment) refuse(block, comment)

  let data: Data | undefined
  try {
    data = parseMapping(yaml)
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error
    // Prose between two rules is seldom valid YAML, and is no mistake.
    if (!isLabelled && !mayBeFields(yaml)) return undefined
    refuse(block, adviceOnError(error))
  }

  // To YAML, `secret:x` is one string.
  if (!data && (looksLikeFields(yaml) || isField(yaml.trim()))) {
    refuse(block, adviceOnSigns(yaml) ?? { reason: 'write each field as "key: value"', line: 0 })
  }
  if (data && Object.keys(data).some(hasOddSpaceAtEdge)) {
    const spaces = adviceOnSpaces(yaml)
    if (spaces) refuse(block, spaces)
  }
  return data
}

/** A filter would miss such a key. */
function hasOddSpaceAtEdge(key: string): boolean {
  return ODD_SPACE.test(key.charAt(0) + key.slice(-1))
}

function refuse({ lines: [fenceLine] }: Block, { reason, line }: Advice): never {
  // A block's text starts below its fence, and an error counts lines from 1.
  throw new FrontMatterError(reason, fenceLine + 2 + line)
}

function parseMapping(yaml: string): Data | undefined {
  if (yaml.length > MAX_LENGTH) throw new YAMLException(`longer than ${MAX_LENGTH} characters`)
  const [data = {}, ...others] = load(yaml)
  if (!isRecord(data)) return undefined
  if (others.length) throw new YAMLException('a line that starts with "---" splits it in two')
  limitExpansion(data)
  return data
}

/** Other generators let a list in brackets, or a quoted string, continue on unindented lines. */
function load(yaml: string, schema = SCHEMA): unknown[] {
  const lines = yaml.split('\n')
  for (let indented = 0; ; indented++) {
    try {
      // Unlike js-yaml's `load`, this takes a block that is empty or all comments.
      return loadAll(lines.join('\n'), { schema })
    } catch (error) {
      const line = unindentedLine(error as YAMLException, lines)
      if (line === undefined || indented === MAX_INDENTED_LINES) throw error
      lines[line] = `    ${lines[line]}`
    }
  }
}

/** The line that the parser stopped at, if it continues a value and only lacks an indent. */
function unindentedLine({ reason, mark }: YAMLException, lines: string[]): number | undefined {
  if (reason !== 'deficient indentation' || !mark) return undefined
  const text = lines[mark.line] ?? ''
  // A field must not become a part of the value before it, which a filter may keep.
  const hasKey = /^\s*[^\s"']+:/.test(text)
  return text.trim() && !hasKey ? mark.line : undefined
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
