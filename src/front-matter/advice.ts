import { loadAll } from 'js-yaml'

export interface Advice {
  reason: string
  /** From 0. */
  line: number
}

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

function firstAdvice(
  yaml: string,
  advise: (text: string, line: number) => string | undefined,
): Advice | undefined {
  let literalIndent = Infinity
  for (const [line, text] of yaml.split('\n').entries()) {
    const indent = text.search(/\S/)
    // The lines of a `|` or `>` value are any text.
    if (indent < 0 || indent > literalIndent) continue
    literalIndent = /:\s+[|>][-+\d]*\s*$/.test(text) ? indent : Infinity
    const reason = advise(text, line)
    if (reason) return { reason, line }
  }
}

function adviceForLine(text: string): string | undefined {
  if (/^(-{2,}|[–—]+)\s*$/.test(text)) return 'close it with exactly "---"'
  const [, key, value] = /^\s*(?:- )?([^\s:#"'[{][^:]*):[ \t]+(\S.*)/.exec(text) ?? []
  // A list or a string may go on in the next line.
  const goesOn = /^(\[[^\]]*|\{[^}]*|"[^"]*|'[^']*|[[{].*[,[{]\s*)$|^\*[\w-]+\s*$/.test(value)
  if (value && !goesOn && !parses(`key: ${value}`)) return `put quotes around the value of "${key}"`

  const [, name, sign] = /^([^\s:：=#"'[{-][^:：=]{0,80}?)\s*(:(?=\S)|：|=)/.exec(text) ?? []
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
