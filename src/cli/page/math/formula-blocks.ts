// Finds display math through the parser's own lines. texmath's block rule reads the raw source, so
// it takes in the markers of quotes and lists, and runs past their ends.
import type { StateBlock } from 'markdown-it'
import type { BlockRule } from '../../../front-matter/token.js'
import { DOUBLED, hasLooseDollar, type MathDialect } from './delimiters.js'

interface Formula {
  tex: string
  /** The line after its last. */
  end: number
}

const ENVIRONMENT =
  /^\\begin\{((?:equation|align(?:at|ed)?|gather(?:ed)?|split|cases|array|[pbBvV]?matrix|CD)\*?)\}/
/** After the closer there may be a number: `$$ e = mc^2 $$ (1)`. */
const ENDING = /^[ \t]*(?:\(([^)\s]+)\)[ \t]*)?$/
const FENCE = /^(```|~~~)/

export function blockRule(dialects: readonly MathDialect[]): BlockRule {
  const openers = dialects.includes('brackets') ? ['$$', '\\['] : ['$$']
  if (openers.length > 1 && dialects.includes('kramdown')) openers.push(`${DOUBLED}[`)
  return (state, start, end, silent) => {
    if (state.sCount[start] - state.blkIndent >= 4) return false
    const line = textOf(state, start)
    const opener = openers.find((opener) => line.startsWith(opener)) ?? ENVIRONMENT.exec(line)?.[0]
    const formula = opener && readFormula(state, start, end, opener)
    if (!formula) return false
    // This `$$` may close a formula that the paragraph above has opened.
    if (silent && opener === '$$' && endsOpenFormula(state, start)) return false

    const isOneLine = opener === '$$' && formula.end === start + 1
    const isInSentence = silent || (formula.end < end && continuesParagraph(state, formula.end))
    if (dialects.includes('kramdown') && isOneLine && isInSentence) return false
    if (silent) return true

    const token = state.push('math_block', 'math', 0)
    Object.assign(token, { content: formula.tex, markup: opener, map: [start, formula.end] })
    state.line = formula.end
    return true
  }
}

/** The search stops at the next opener of its kind, so no line is read twice. */
function readFormula(
  state: StateBlock,
  start: number,
  end: number,
  opener: string,
): Formula | undefined {
  const isEnvironment = opener.startsWith('\\begin')
  const closer = isEnvironment ? opener.replace('begin', 'end') : opener.replace('[', ']')
  const indent = Math.min(state.blkIndent, state.sCount[start])
  const lines: string[] = []

  for (let index = start; index < end; index++) {
    const text = textOf(state, index).slice(index === start ? opener.length : 0)
    const leavesBlock = state.sCount[index] < indent || FENCE.test(text)
    if (leavesBlock && !state.isEmpty(index)) return undefined
    const at = findUnescaped(text, closer)
    const inside = at < 0 ? text : text.slice(0, at)
    if (closer !== opener && findUnescaped(inside, opener) >= 0) return undefined
    lines.push(inside)
    if (at < 0) continue

    const ending = ENDING.exec(text.slice(at + closer.length))
    const tex = lines.join('\n')
    if (!ending || !tex.trim()) return undefined
    const hasOwnDelimiterLines = !lines[0].trim() && at === 0
    const isClearlyMath = isEnvironment || hasOwnDelimiterLines
    if (!isClearlyMath && mayBeProse(tex)) return undefined
    const whole = isEnvironment ? opener + tex + closer : tex
    return { tex: ending[1] ? `${whole}\\tag{${ending[1]}}` : whole, end: index + 1 }
  }
}

/** It has a blank line, a backtick or a dollar of its own. */
function mayBeProse(tex: string): boolean {
  return /\n\s*?\n|`/.test(tex) || hasLooseDollar(tex)
}

function findUnescaped(text: string, delimiter: string): number {
  for (let at = 0; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text.startsWith(delimiter, at)) return at
  }
  return -1
}

/** Whether the paragraph above `line`, which starts at `state.line`, has left a `$$` open. */
function endsOpenFormula(state: StateBlock, line: number): boolean {
  for (let index = line - 1; index >= state.line && !state.isEmpty(index); index--) {
    const text = textOf(state, index)
    if (text.includes('$$')) return text.replace(/`[^`]*`|\\./g, '').split('$$').length % 2 === 0
  }
  return false
}

function continuesParagraph(state: StateBlock, line: number): boolean {
  return !state.isEmpty(line) && state.sCount[line] >= state.blkIndent
}

function textOf(state: StateBlock, line: number): string {
  return state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line])
}
