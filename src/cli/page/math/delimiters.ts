// Stricter patterns for texmath's inline parser. Its own are quadratic in unmatched `$`.
import texmath, { type Rule } from 'markdown-it-texmath'

export const MATH_DIALECTS = ['brackets', 'kramdown'] as const
export type MathDialect = (typeof MATH_DIALECTS)[number]

// Each ends at the next delimiter of its kind, and crosses no code span.
const SINGLE = /\$(?!\s)((?:[^$\\`]|\\[^])+)(?<!\s)\$/y
const DOUBLE = /\$\$((?:[^$\\`]|\\[^]|\$(?!\$))+)\$\$/y
const BACKTICKS = /\$`([^`]+)`\$/y
const PARENTHESES = /\\\(((?:[^\\`]|\\[^()])+)\\\)/y
const BRACKETS = /\\\[((?:[^\\`]|\\[^[\]])+)\\\]/y
// kramdown reads these as Markdown first, so each backslash is doubled.
const DOUBLED_PARENTHESES = /\\\\\(((?:(?!\\\\[()])[^`])+)\\\\\)/y
const DOUBLED_BRACKETS = /\\\\\[((?:[^\\`]|\\{4}|\\\\[^[\]\\]|\\[^\\])+)\\\\\]/y
export const DOUBLED = '\\\\'
/** How far from a formula the brackets of a link are looked for. */
const LONGEST_LABEL = 300
const OPEN_LABEL = /\[[^[\]]*$/
const VARIABLE_START = /^[a-z_{(]/i

/** In the order in which they are tried. Each `name` is the type of its token. */
export function inlineRules(dialects: readonly MathDialect[]): Rule[] {
  const double = dialects.includes('kramdown') ? 'math_inline' : 'math_display'
  const rules: Rule[] = [
    { name: 'math_inline', tag: '$`', rex: BACKTICKS },
    { name: double, tag: '$$', rex: DOUBLE, pre: mayOpenDouble, post: texmath.$_post },
    { name: 'math_inline', tag: '$', rex: SINGLE, pre: mayOpenSingle, post: texmath.$_post },
  ]
  const brackets: Rule[] = [
    { name: 'math_inline', tag: '\\(', rex: PARENTHESES },
    { name: 'math_display', tag: '\\[', rex: BRACKETS },
  ]
  const doubled: Rule[] = [
    { name: 'math_inline', tag: `${DOUBLED}(`, rex: DOUBLED_PARENTHESES },
    { name: 'math_display', tag: `${DOUBLED}[`, rex: DOUBLED_BRACKETS },
  ]
  if (!dialects.includes('brackets')) return rules
  return [...rules, ...brackets, ...(dialects.includes('kramdown') ? doubled : [])]
}

/** The TeX between doubled delimiters, with kramdown's escapes read. */
export function undouble(text: string): string {
  return text.replace(/\\([-\\.*_+`<>()[\]{}#!:|"'$=])/g, '$1')
}

/** Where the first formula of any dialect starts whose TeX `isMeant`, or -1. */
export function findFormula(text: string, isMeant: (tex: string) => boolean): number {
  const rules = inlineRules(MATH_DIALECTS)
  // Nothing starts at an escaped sign: a search from each would be quadratic.
  for (const { index } of text.matchAll(/\$|\\[^]/g)) {
    for (const { tag, rex, pre, post } of rules) {
      if (!text.startsWith(tag, index) || pre?.(text, false, index) === false) continue
      rex.lastIndex = index
      const tex = rex.exec(text)?.[1]
      if (tex && post?.(text, false, rex.lastIndex - 1) !== false && isMeant(tex)) return index
    }
  }
  return -1
}

function mayOpenSingle(source: string, outerSpace: boolean, position: number): boolean {
  const found = texmath.$_pre(source, outerSpace, position) && readTex(SINGLE, source, position)
  return !!found && !areVariables(found.tex, source.charAt(found.end))
}

function readTex(
  pattern: RegExp,
  source: string,
  start: number,
): { tex: string; end: number } | undefined {
  const search = new RegExp(pattern)
  search.lastIndex = start
  const tex = search.exec(source)?.[1]
  const end = search.lastIndex
  const before = source.slice(Math.max(start - LONGEST_LABEL, 0), start)
  const after = source.slice(end, end + LONGEST_LABEL)
  return tex && !crossesLink(before, tex, after) ? { tex, end } : undefined
}

function crossesLink(before: string, tex: string, after: string): boolean {
  // `$5 [or](/a$b)`
  if (/\]\([^()\s]*$/.test(tex)) return true
  // `[costs $5](/a) and x$`
  if (OPEN_LABEL.test(before)) return /^[^[\]]*\][([]/.test(tex)
  // `$5 and [US$](/b)`
  return OPEN_LABEL.test(tex) && /^[^[\]$]*\][([]/.test(after)
}

/** Whether both dollars start a program's variables, as in `$SRC/$NAME`, but not in `$n$th`. */
function areVariables(between: string, next: string): boolean {
  if (!VARIABLE_START.test(next) || !VARIABLE_START.test(between)) return false
  // `$x^2$y`
  if (/\\[a-z]|\^/.test(between)) return false
  // `$a/$b`
  if (!/(?:[\p{L}\p{N})\]}|]'*|\w[!*])$/u.test(between)) return true
  // `${a}$b`, `$(pwd)$b`, `$name$b`, `$MY_A$b`, `$HOME$b`
  if (/^(?:\{\w+\}|\([a-z]{2,}|[a-z]{3,}(?!\()\b|[A-Z]{2,}_|[A-Z]{4})/.test(between)) return true
  // `$CC$FLAGS`
  return /^[A-Z]{2,}$/.test(between) && /[A-Z]/.test(next)
}

function mayOpenDouble(source: string, outerSpace: boolean, position: number): boolean {
  const found = texmath.$_pre(source, outerSpace, position) && readTex(DOUBLE, source, position)
  return !!found && !hasLooseDollar(found.tex)
}

/** In TeX a dollar stands inside braces, as in `\text{for $n$ even}`. Elsewhere it is money. */
export function hasLooseDollar(tex: string): boolean {
  let depth = 0
  for (const [sign] of tex.matchAll(/\\.|[{}$]/g)) {
    if (sign === '$' && depth <= 0) return true
    if (sign === '{') depth++
    if (sign === '}') depth--
  }
  return false
}
