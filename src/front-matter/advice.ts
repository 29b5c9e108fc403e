import { loadAll } from 'js-yaml'
import { lineAt } from '../common/lines.js'
import { findJsonComment } from './json.js'

export interface Advice {
  reason: string
  /** From 0. */
  line: number
}

/** White space that YAML takes for a letter. */
export const ODD_SPACE = /[^\S \t\n\r]/
const ODD_SPACE_IN_SYNTAX = new RegExp(
  String.raw`^[ \t]*(?:-[ \t]*)*${ODD_SPACE.source}|^[^:#]*(?::${ODD_SPACE.source}|${ODD_SPACE.source}:)`,
)
const ORDINARY_SPACE = 'replace the no-break space with an ordinary space'

/** How far above the line that the parser stopped at the slip may be. */
const LINES_BACK = 20

/** Names a common slip at or above line `last`, for which js-yaml's words are about indentation. */
export function adviceFor(yaml: string, last: number): Advice | undefined {
  return firstAdvice(yaml, (text, line) =>
    line <= last && line >= last - LINES_BACK ? adviceForLine(text) : undefined,
  )
}

/** For a template's placeholder, such as `{{date}}`, which YAML reads as a mapping in a key. */
export function adviceOnBraces(yaml: string): Advice | undefined {
  return firstAdvice(yaml, (text) => {
    const [, key, value = ''] = /^\s*(?:- )*(?:([^\s:#[{][^:]*):[ \t]+)?([[{].*)/.exec(text) ?? []
    if (!/\{\s*[[{]/.test(value) || parses(`key: ${value}`)) return undefined
    return `put quotes around ${key ? `the value of "${key}"` : 'this value'}`
  })
}

export function adviceOnSpaces(yaml: string): Advice | undefined {
  return firstAdvice(yaml, (text) => (ODD_SPACE_IN_SYNTAX.test(text) ? ORDINARY_SPACE : undefined))
}

/** YAML reads such a comment in JSON as a part of the key or the value beside it. */
export function adviceOnComment(yaml: string): Advice | undefined {
  const offset = findJsonComment(yaml)
  if (offset === undefined) return undefined
  return { reason: 'JSON has no comments; remove this one', line: lineAt(yaml, offset) - 1 }
}

function firstAdvice(
  yaml: string,
  advise: (text: string, line: number) => string | undefined,
): Advice | undefined {
  let literalIndent = Infinity
  for (const [line, text] of yaml.split('\n').entries()) {
    const indent = text.search(/[^ \t]/)
    // The lines of a `|` or `>` value are any text.
    if (indent < 0 || indent > literalIndent) continue
    literalIndent = /:\s+[|>][-+\d]*\s*$/.test(text) ? indent : Infinity
    const reason = advise(text, line)
    if (reason) return { reason, line }
  }
}

function adviceForLine(text: string): string | undefined {
  if (/^(-{2,}|[–—]+)\s*$/.test(text)) return 'close it with exactly "---"'
  if (ODD_SPACE_IN_SYNTAX.test(text)) return ORDINARY_SPACE
  const [, key, value] = /^\s*(?:- )?([^\s:#"'[{][^:]*):[ \t]+(\S.*)/.exec(text) ?? []
  // A list or a string may go on in the next line.
  const goesOn = /^(\[[^\]]*|\{[^}]*|"[^"]*|'[^']*|[[{].*[,[{]\s*)$|^\*[\w-]+\s*$/.test(value)
  if (value && !goesOn && !parses(`key: ${value}`)) return `put quotes around the value of "${key}"`

  const [, name, sign] = /^([^\s:：=#"'[{-][^:：=]{0,80}?)\s*(:(?=\S)|：|=(?!=|$))/.exec(text) ?? []
  if (!sign || /^\S+:(\s|$)/.test(text)) return undefined
  return sign === ':'
    ? `add a space after "${name}:"`
    : `write "${name}: " with a colon and a space`
}

function parses(yaml: string): boolean {
  try {
    loadAll(yaml)
    return true
  } catch {
    return false
  }
}
