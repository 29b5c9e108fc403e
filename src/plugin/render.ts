import type { MarkdownIt, Renderer, RendererRule, Token } from 'markdown-it'
import { escapeHtml } from '../common/escape.js'
import { stockRenderer } from './patches.js'
import type { Settings } from './options.js'

/**
 * Renderer rules that reuse a mark's two tags, which `renderToken` would build and escape for each
 * word. A site's own rule stays if it is there, and replaces or wraps these if it comes later.
 */
export function addRendererRules({ renderer }: MarkdownIt, { tag, className }: Settings): void {
  const stock = stockRenderer(renderer)
  // `join` makes one flat string. `+` makes a tree of pieces, which would be walked for each mark.
  const open = ['<', tag, ' class="', escapeHtml(className), '">'].join('')
  const close = ['</', tag, '>'].join('')

  const isMarkOpen = ({ nesting, attrs }: Token): boolean =>
    nesting === 1 && attrs?.length === 1 && attrs[0][0] === 'class' && attrs[0][1] === className
  const isMarkClose = ({ nesting, attrs }: Token): boolean => nesting === -1 && !attrs

  function isUnedited(token: Token, self: Renderer): boolean {
    const isStock = self.renderToken === stock.renderToken && self.renderAttrs === stock.renderAttrs
    return isStock && token.tag === tag && !token.hidden && !token.block
  }

  function rule(html: string, fits: (token: Token) => boolean): RendererRule {
    return (tokens, index, options, env, self = renderer) => {
      if (isUnedited(tokens[index], self) && fits(tokens[index])) return html
      // markdown-exit passes `env` on as well, and markdown-it's types do not know it.
      const args = [tokens, index, options, env] as unknown as Parameters<Renderer['renderToken']>
      return self.renderToken(...args)
    }
  }

  renderer.rules.strong_open ??= rule(open, isMarkOpen)
  renderer.rules.strong_close ??= rule(close, isMarkClose)
}
