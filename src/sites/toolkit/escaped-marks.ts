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
export const ESCAPED_TWICE: Brackets = [
  '&amp;(?:lt|#60|#x3[cC]);',
  '(?:&amp;(?:gt|#62|#x3[eE]);|&gt;|>)',
]
export const EITHER: Brackets = [
  `(?:${UNESCAPED[0]}|${ESCAPED[0]})`,
  `(?:${UNESCAPED[1]}|${ESCAPED[1]})`,
]

const QUOTE = String.raw`(?:\\?(?:["']|&(?:amp;)?(?:quot|apos|#3[49]|#x2[27]);)|\\u002[27])?`
/** Punctuation in a class may be escaped up to three times. */
const ESCAPES = String.raw`(?:&|\\u0026)(?:#?\w+;){0,3}|\\u00\w\w`

export function endTag(name: string, [open, close]: Brackets): string {
  return String.raw`${open}(?:\\?/|&(?:amp;)?#x2[fF];)${name}${close}`
}

/** A pattern's source for any start or end tag. `quote` is the source for a double quote. */
export function anyTag([open, close]: Brackets, quote: string): string {
  // Lazy, since a greedy loop over a long data URL would overflow the stack.
  const value = `${quote}(?:(?!${quote}|${open})[^])*?${quote}`
  const between = `(?:(?!${quote}|${open}|${close})[^])*?`
  return String.raw`${open}(?:\\?/)?[a-zA-Z]${between}(?:${value}${between})*${close}`
}

/** Like `markPattern`, for marks written with `brackets`. */
export function escapedMarkPattern(names: string, className: string, brackets: Brackets): RegExp {
  const [open, close] = brackets
  const value = classPattern(
    className,
    (text) => String.raw`(?:${ESCAPES}|\\?${escapePattern(text)})`,
  )
  const attribute = className && ` class=${QUOTE}${value}${QUOTE}`
  // A mark that a summary has cut off must not reach to the end of another element. And an
  // element that holds a mark is the author's.
  const content = String.raw`(?:(?!${open}(?:\1\b|(?:${names})${attribute}${close}))[^])*?`
  return new RegExp(
    `${open}(${names})${attribute}${close}(${content})${endTag('\\1', brackets)}`,
    'g',
  )
}
