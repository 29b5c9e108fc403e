// Says how to mend YAML, where the parser's own words would not help or would quote a value.
import { loadAll, type YAMLException } from 'js-yaml'
import { lineAt } from '../common/lines.js'
import { findJsonComment } from './json.js'

export interface Advice {
  reason: string
  /** From 0. A fault of the whole block is on line -1, its opening fence. */
  line: number
}

/** White space that YAML takes for a letter. */
export const ODD_SPACE = /[^\S \t\n\r]/
const ODD_SPACE_IN_INDENT = String.raw`^[ \t]*(?:-[ \t]*)*${ODD_SPACE.source}`
const ODD_SPACE_AT_COLON = `^[^:#]*(?::${ODD_SPACE.source}|${ODD_SPACE.source}:)`
const ODD_SPACE_IN_SYNTAX = new RegExp(`${ODD_SPACE_IN_INDENT}|${ODD_SPACE_AT_COLON}`)
const ORDINARY_SPACE = 'replace the no-break space with an ordinary space'

/** With all the dashes of list items, or each would be tried as the start of a key. */
const INDENT = String.raw`^\s*(?:- )*(?!- )`
/** With no `=` or quote, after which a value would start. */
const KEY = String.raw`[^\s:：=#"'[{][^:：="]*`
const KEY_AND_VALUE = new RegExp(String.raw`${INDENT}(${KEY}):[ \t]+(\S.*)`)
const VALUE_IN_BRACKETS = new RegExp(String.raw`${INDENT}(?:(${KEY}):[ \t]+)?([[{].*)`)
/** `key:value`, `key：value` or `key = value`, with no indent. */
const KEY_AND_WRONG_SIGN = /^([^\s:：=#"'[{-][^:：=]{0,80}?)\s*(:(?=\S)|：|=(?!=|$))/
const WRONG_FENCE = /^(-{2,}|[–—]+)\s*$/
const OPENS_LITERAL = /[:-][ \t]+[|>][-+\d]*\s*(?:#.*)?$/

const MAPPING_AS_KEY = /complex keys/
const NOT_MENDED_BY_QUOTES = /maxDepth|non-printable|JSON character/
/** The tags that YAML's writers use. Any other may be the text of a value, such as a password. */
const KNOWN_TAG =
  /!<(!|tag:yaml.org,2002:)(binary|timestamp|set|omap|pairs|int|float|bool|null|include|ruby|python)(?=[>/])/
/** The parser's reasons that are put in other words. */
const REWORDED: [RegExp, string][] = [
  // The parser names the alias or the tag. That is the text of a value, which may be private.
  [
    /alias|anchor|\btag\b/,
    'put quotes around a value that starts with "*", "&" or "!"; if that is a tag, remove it',
  ],
  [/escape sequence|hexadecimal/, 'in double quotes, write each backslash twice'],
  [/deficient indentation/, 'close the quote or bracket that is open above, or indent this line'],
]

export function adviceOnError({ reason, mark }: YAMLException): Advice {
  if (!mark) return { reason, line: -1 }
  const { buffer: yaml, line } = mark
  // The parser knows no line for this one.
  if (MAPPING_AS_KEY.test(reason)) return adviceOnBraces(yaml) ?? { reason, line }

  const [, handle, tag] = KNOWN_TAG.exec(reason) ?? []
  if (tag) {
    const typed = `${handle === '!' ? '!' : '!!'}${tag}`
    return { reason: `the tag ${typed} cannot be read; write the plain value with no tag`, line }
  }

  const reworded = REWORDED.find(([pattern]) => pattern.test(reason))?.[1]
  if (reworded) return { reason: reworded, line }

  const lines = yaml.split('\n')
  // The parser reads on past a line such as `key:value`, and stops below it.
  const mistyped = adviceOnSigns(lines.slice(0, line + 1).join('\n'))
  return mistyped ?? { reason: adviceOnValue(lines[line], reason) ?? reason, line }
}

/** For the first line whose colon, spaces or dashes are mistyped. */
export function adviceOnSigns(yaml: string): Advice | undefined {
  return firstAdvice(yaml, (text) => {
    if (WRONG_FENCE.test(text)) return 'close it with exactly "---"'
    if (ODD_SPACE_IN_SYNTAX.test(text)) return ORDINARY_SPACE
    const [, key, sign] = KEY_AND_WRONG_SIGN.exec(text) ?? []
    // As in `og:title: Hi`, the sign may be a part of the key.
    if (!sign || /^\S+:(\s|$)/.test(text)) return undefined
    if (sign === ':') return `add a space after "${key}:"`
    return `write "${key}: " with a colon and a space`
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

/** A value is at fault if, on its own, it stops the parser for the same reason. */
function adviceOnValue(text: string, reason: string): string | undefined {
  const [, key, value] = KEY_AND_VALUE.exec(text) ?? []
  if (!value || NOT_MENDED_BY_QUOTES.test(reason) || faultOf(value) !== reason) return undefined
  return `put quotes around the value of "${key}"`
}

/** For a template's placeholder, such as `{{date}}`, which YAML reads as a mapping in a key. */
function adviceOnBraces(yaml: string): Advice | undefined {
  return firstAdvice(yaml, (text) => {
    const [, key, value = ''] = VALUE_IN_BRACKETS.exec(text) ?? []
    if (!/\{\s*[[{]/.test(value) || !MAPPING_AS_KEY.test(faultOf(value))) return undefined
    return `put quotes around ${key ? `the value of "${key}"` : 'this value'}`
  })
}

function firstAdvice(
  yaml: string,
  advise: (text: string) => string | undefined,
): Advice | undefined {
  let literalIndent = Infinity
  for (const [line, text] of yaml.split('\n').entries()) {
    const indent = text.search(/[^ \t]/)
    // The lines of a `|` or `>` value are any text.
    if (indent < 0 || indent > literalIndent) continue
    literalIndent = OPENS_LITERAL.test(text) ? indent : Infinity
    const reason = advise(text)
    if (reason) return { reason, line }
  }
}

/** Why the parser refuses `value`. Empty if it does not. */
function faultOf(value: string): string {
  try {
    loadAll(`key: ${value}`)
    return ''
  } catch (error) {
    return (error as YAMLException).reason
  }
}
