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

/** In the order in which they are tried. Each `name` is the type of its token. */
export function inlineRules(dialects: readonly MathDialect[]): Rule[] {
  const double = dialects.includes('kramdown') ? 'math_inline' : 'math_display'
  const rules: Rule[] = [
    { name: 'math_inline', tag: '$`', rex: BACKTICKS },
    { name: double, tag: '$$', rex: DOUBLE, pre: mayOpenDouble, post: texmath.$_post },
    { name: 'math_inline', tag: '$', rex: SINGLE, pre: texmath.$_pre, post: texmath.$_post },
  ]
  const brackets: Rule[] = [
    { name: 'math_inline', tag: '\\(', rex: PARENTHESES },
    { name: 'math_display', tag: '\\[', rex: BRACKETS },
  ]
  return dialects.includes('brackets') ? [...rules, ...brackets] : rules
}

function mayOpenDouble(source: string, outerSpace: boolean, position: number): boolean {
  const pattern = Object.assign(new RegExp(DOUBLE), { lastIndex: position })
  return (
    texmath.$_pre(source, outerSpace, position) && !hasLooseDollar(pattern.exec(source)?.[1] ?? '')
  )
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
