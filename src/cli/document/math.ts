// markdown-it-texmath's parsers, with stricter patterns and our own output. Its own patterns are
// quadratic in unmatched `$` and drop the text after a closing `$$`; its output garbles `$&`.
import katex, { type KatexOptions } from 'katex'
import type { MarkdownIt, RendererRule } from 'markdown-it'
import texmath from 'markdown-it-texmath'

// TeX up to the next unescaped dollar. It crosses no blank line and no code span.
const TEX = /((?:[^$\\`\n]|\\[^]|\n(?![ \t]*\n))+)/.source
const INLINE = new RegExp(String.raw`\$(?!\s)${TEX}(?<!\s)\$`, 'y')
const DISPLAY = new RegExp(String.raw`\$\$${TEX}\$\$`, 'y')
// Alone on its lines, perhaps with a number: `$$ e = mc^2 $$ (1)`.
const BLOCK = new RegExp(String.raw`${DISPLAY.source}[ \t]*(?:\(([^)\s]+)\)[ \t]*)?$`, 'my')

export function math(md: MarkdownIt): void {
  const { escapeHtml } = md.utils
  const guards = { pre: texmath.$_pre, post: texmath.$_post }
  for (const rule of [
    { name: 'math_inline_double', tag: '$$', rex: DISPLAY, ...guards },
    { name: 'math_inline', tag: '$', rex: INLINE, ...guards },
  ]) {
    md.inline.ruler.before('escape', rule.name, texmath.inline(rule))
  }
  const block = texmath.block({ name: 'math_block', tag: '$$', rex: BLOCK })
  md.block.ruler.before('fence', 'math_block', block)

  const renderer =
    (displayMode: boolean): RendererRule =>
    (tokens, index, _options, env = {}) => {
      const { content, info } = tokens[index]
      const tex = info ? `${content}\\tag{${info}}` : content
      // `\gdef` writes to `macros`, which lasts as long as the page.
      const macros = (env.macros ??= {}) as KatexOptions['macros']
      try {
        return katex.renderToString(tex, { displayMode, macros, strict: 'ignore' })
      } catch (error) {
        const cause = escapeHtml((error as Error).message)
        return `<code class="katex-error" title="${cause}">${escapeHtml(content)}</code>`
      }
    }
  const display = renderer(true)
  md.renderer.rules.math_inline = renderer(false)
  md.renderer.rules.math_inline_double = display
  md.renderer.rules.math_block = (...args) => `<p>${display(...args)}</p>\n`
}
