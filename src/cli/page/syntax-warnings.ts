// Warns of text that looks like math or a link, and is shown as it was typed.
import type { MarkdownIt, StateInline, Token } from 'markdown-it'
import type { DefaultTreeAdapterTypes as Tree } from 'parse5'
import { findFormula, type MathDialect } from './math/delimiters.js'
import type { RawHtml } from './raw-pieces.js'

export type Warn = (cause: string, token: Token, linesDown?: number) => void

/** A command that is no part of a path, a power, or an index on one letter. */
const TEX = /(?<![a-z:]{2})\\[a-z]{2}|[\w)}]\^[\w{(\\+-]|(?<![\w\\])[a-z]_(?:\{|\w(?!\w))/i
/** An equation, a sum or a function of single letters. */
const ALGEBRA = /^(?!.*[a-z]{3})(?=.*[a-z]).*?(?:[a-z\d)] ?[=<>+] ?[-a-z\d(]|[a-z]\([a-z]\))/is
const looksLikeTex = (text: string): boolean =>
  TEX.test(text) || ALGEBRA.test(text.slice(0, 200).replace(/<\/?\w+>/g, ''))

/** If the pattern's group has matched, it must pass the test. */
type Suspect = [pattern: RegExp, cause: string, isMeant?: (text: string) => boolean]

/** The opener alone on its line is enough, since the lines of a formula may end its paragraph. */
function bracketed(backslashes: string, flag: string): Suspect {
  const content = String.raw`((?:(?!${backslashes}[[\]()])[^\x60])*)${backslashes}[\])]`
  const alone = String.raw`(?<=^|\n)${backslashes}\[(?=\n|$)`
  const pattern = new RegExp(String.raw`${alone}|${backslashes}[[(]${content}`, 'y')
  return [pattern, `this looks like math, but is text without --math ${flag}`, looksLikeTex]
}

export function findSuspects(md: MarkdownIt, dialects: readonly MathDialect[]): void {
  const hasBrackets = dialects.includes('brackets')
  const hasDoubled = hasBrackets && dialects.includes('kramdown')
  const isTex = (text: string): boolean => TEX.test(text)
  const ofMath: Suspect[] = [
    ...(hasBrackets ? [] : [bracketed('\\\\', 'brackets')]),
    ...(hasDoubled ? [] : [bracketed('\\\\\\\\', 'brackets,kramdown')]),
    [/\\begin\{[a-z]+\*?\}/iy, 'this looks like math, but is text; put $$ around it'],
    [/\$\$([^$`]+)/y, 'this looks like math, but its $$ is not closed in its paragraph', isTex],
    [
      /\$( [^$`\n]+|[^$`\n]+ )\$(?![\w{(])/y,
      'this looks like math, but has a space just inside a $',
      isTex,
    ],
  ]
  const ofLinks: Suspect[] = [
    [
      /\[[^[\]]*\]\([^()\n]{1,200} [^()\s]*\.\w{2,8}(?:#[^()\s]*)?\)/y,
      'this looks like a link, but its address has a space; put <> around it',
    ],
  ]
  md.inline.ruler.before('escape', 'math_suspect', suspectRule(ofMath))
  md.inline.ruler.push('link_suspect', suspectRule(ofLinks))
  md.renderer.rules.suspect = () => ''
}

/** It runs where the real rule has failed, and leaves just a token that renders nothing. */
function suspectRule(list: Suspect[]): (state: StateInline, silent: boolean) => false {
  return (state, silent) => {
    if (silent) return false
    for (const [pattern, cause, isMeant] of list) {
      pattern.lastIndex = state.pos
      const match = pattern.exec(state.src)
      if (!match || (match[1] !== undefined && !isMeant?.(match[1]))) continue
      state.push('suspect', '', 0).info = cause
      break
    }
    return false
  }
}

/** Gives one warning for each cause, at the first place that has it. */
export function warnOfSuspects(tokens: Token[], raw: RawHtml, warn: Warn): void {
  const causes = new Set<string>()
  for (const token of tokens.flatMap(({ children }) => children ?? [])) {
    if (token.type !== 'suspect' || causes.has(token.info)) continue
    causes.add(token.info)
    warn(token.info, token)
  }

  for (const [text, base] of raw.texts) {
    if (isCode(text)) continue
    const { startOffset, endOffset } = text.sourceCodeLocation
    const source = raw.html.slice(base + startOffset, base + endOffset)
    const at = findFormula(source, (tex) => looksLikeTex(tex) || /^[a-z]$/i.test(tex))
    if (at < 0) continue
    const { token, linesDown } = raw.positionOf(base + startOffset + at)
    return warn('math in a block of HTML is text; put blank lines around it', token, linesDown)
  }
}

function isCode({ parentNode }: Tree.TextNode): boolean {
  for (let node = parentNode; node && 'tagName' in node; node = node.parentNode) {
    if (/^(script|style|textarea|pre|code|kbd|samp|math|svg)$/.test(node.tagName)) return true
  }
  return false
}
