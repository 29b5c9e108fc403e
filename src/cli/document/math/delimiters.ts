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

/** Unless it would cross the edge of a link, as in `[costs $5](/a) and [$x](/b)`. */
function readTex(
  pattern: RegExp,
  source: string,
  start: number,
): { tex: string; end: number } | undefined {
  const search = Object.assign(new RegExp(pattern), { lastIndex: start })
  const tex = search.exec(source)?.[1]
  if (!tex) return undefined
  const end = search.lastIndex
  const before = source.slice(Math.max(start - LONGEST_LABEL, 0), start)
  const crosses = /\[[^[\]]*$/.test(before)
    ? /^[^[\]]*\][([]/.test(tex)
    : /\[[^[\]]*$/.test(tex) && /^[^[\]$]*\][([]/.test(source.slice(end, end + LONGEST_LABEL))
  return crosses || /\]\([^()\s]*$/.test(tex) ? undefined : { tex, end }
}

/** Whether both dollars start a program's variables, as in `$SRC/$NAME`, but not in `$n$th`. */
function areVariables(between: string, next: string): boolean {
  if (!/[a-z_{(]/i.test(next) || !/^[a-z_{(]/i.test(between) || /\\[a-z]|\^/.test(between))
    return false
  const endsInOperand = /(?:[\p{L}\p{N})\]}|]'*|\w[!*])$/u.test(between)
  const startsWithName = /^(?:\{\w+\}|\([a-z]{2,}|[a-z]{3,}(?!\()\b|[A-Z]{2,}_|[A-Z]{4})/.test(
    between,
  )
  return !endsInOperand || startsWithName || (/^[A-Z]{2,}$/.test(between) && /[A-Z]/.test(next))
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
    depth += Number(sign === '{') - Number(sign === '}')
  }
  return false
}
