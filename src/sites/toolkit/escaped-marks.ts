// Outside body text, HTML stands as it is, escaped for XML or HTML, or escaped for JSON.
import { escapePattern } from '../../common/escape.js'
import { classPattern } from '../../plugin/strip.js'

/** Pattern sources for the ways to write `<` and `>`. */
export type Brackets = [open: string, close: string]

export const UNESCAPED: Brackets = [
  String.raw`(?:<|\\u003[cC]|\\x3[cC])`,
  String.raw`(?:>|\\u003[eE])`,
]
export const ESCAPED: Brackets = ['(?:&lt;|&#60;|&#x3[cC];)', '(?:&gt;|&#62;|&#x3[eE];|>)']
export const EITHER: Brackets = [
  `(?:${UNESCAPED[0]}|${ESCAPED[0]})`,
  `(?:${UNESCAPED[1]}|${ESCAPED[1]})`,
]

const QUOTE = String.raw`(?:\\?(?:["']|&quot;|&apos;|&#3[49];|&#x2[27];)|\\u002[27])?`
/** Punctuation in a class may be escaped once or twice. */
const ESCAPES = String.raw`(?:&|\\u0026)(?:#?\w+;){0,2}|\\u00\w\w`

export function endTag(name: string, [open, close]: Brackets): string {
  return String.raw`${open}(?:\\?/|&#x2[fF];)${name}${close}`
}

/** Like `markPattern`, for marks written with `brackets`. */
export function escapedMarkPattern(names: string, className: string, brackets: Brackets): RegExp {
  const [open, close] = brackets
  const value = classPattern(
    className,
    (text) => String.raw`(?:${ESCAPES}|\\?${escapePattern(text)})`,
  )
  const attribute = className && ` class=${QUOTE}${value}${QUOTE}`
  // A mark that a summary has cut off must not reach to the end of another element.
  const content = String.raw`(?:(?!${open}\1\b)[^])*?`
  return new RegExp(
    `${open}(${names})${attribute}${close}(${content})${endTag('\\1', brackets)}`,
    'g',
  )
}
