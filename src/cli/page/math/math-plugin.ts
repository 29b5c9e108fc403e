import type { MarkdownIt, RendererRule, Token } from 'markdown-it'
import texmath from 'markdown-it-texmath'
import { escapeHtml } from '../../../common/escape.js'
import { DOUBLED, inlineRules, undouble, type MathDialect } from './delimiters.js'
import { blockRule } from './formula-blocks.js'
import { Typesetter } from './typesetter.js'

export interface MathEnv {
  typesetter?: Typesetter
  warn(cause: string, token: Token): void
}

/** Our own output, since texmath's garbles `$&`. */
export function math(md: MarkdownIt, dialects: readonly MathDialect[]): void {
  inlineRules(dialects).forEach((rule, index) => {
    md.inline.ruler.before('escape', `math_${index}`, texmath.inline(rule))
  })
  md.block.ruler.before('fence', 'math_block', blockRule(dialects), {
    alt: ['paragraph', 'reference', 'blockquote'],
  })
  md.core.ruler.after('block', 'math_fence', ({ tokens }) => {
    for (const token of tokens) {
      if (token.type === 'fence' && /^\s*math(\s|$)/.test(token.info)) token.type = 'math_block'
    }
  })

  const display = formulaRule(true)
  md.renderer.rules.math_inline = formulaRule(false)
  md.renderer.rules.math_display = display
  md.renderer.rules.math_block = (...args) => `<p>${display(...args)}</p>\n`
}

function formulaRule(isDisplay: boolean): RendererRule {
  return (tokens, index, _options, pageEnv) => {
    const env = pageEnv as unknown as MathEnv
    const { content: written, markup } = tokens[index]
    const content = markup.startsWith(DOUBLED) ? undouble(written) : written
    try {
      env.typesetter ??= new Typesetter()
      return env.typesetter.render(content, isDisplay)
    } catch (error) {
      const { message, rawMessage = message } = error as Error & { rawMessage?: string }
      const cause = error instanceof RangeError ? 'nested too deeply' : rawMessage
      env.warn(`bad TeX: ${cause}`, tokens[index])
      return `<code class="katex-error" title="${escapeHtml(message)}">${escapeHtml(content)}</code>`
    }
  }
}
