import type { MarkdownIt, Renderer } from 'markdown-it'
import type { Settings } from './options.js'
import { escapeHtml } from '../common/escape.js'

/**
 * A shortcut through `renderInline`, which for each word would look up four rules, and build and
 * escape the same two tags. An edited token, or a renderer that would notice, goes the usual way.
 */
export function addShortcut({ renderer }: MarkdownIt, { tag, className }: Settings): void {
  const isSubclass = Object.getPrototypeOf(Object.getPrototypeOf(renderer)) !== Object.prototype
  if (isSubclass || Object.hasOwn(renderer, 'renderInline')) return
  const stock = new (renderer.constructor as new () => Renderer)()

  // `join` makes one flat string. `+` makes a tree of pieces, which would be walked for each mark.
  const open = ['<', tag, ' class="', escapeHtml(className), '">'].join('')
  const close = ['</', tag, '>'].join('')

  renderer.renderInline = (tokens, options, env) => {
    const { rules } = renderer
    const hasStockText = rules.text === stock.rules.text
    const hasStockTags =
      !rules.strong_open &&
      !rules.strong_close &&
      renderer.renderToken === stock.renderToken &&
      renderer.renderAttrs === stock.renderAttrs

    let html = ''
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index]
      const { type, nesting, attrs, content } = token
      if (type === 'text' && hasStockText && isShortAndSafe(content)) {
        html += content
        continue
      }

      const isBare = hasStockTags && token.tag === tag && !token.hidden && !token.block
      const hasClass = attrs?.length === 1 && attrs[0][0] === 'class' && attrs[0][1] === className
      if (isBare && type === 'strong_open' && nesting === 1 && hasClass) html += open
      else if (isBare && type === 'strong_close' && nesting === -1 && !attrs) html += close
      else if (rules[type]) html += rules[type](tokens, index, options, env, renderer)
      else html += renderer.renderToken(tokens, index, options)
    }
    return html
  }
}

/** For a piece of a word, this loop beats the regular expression that `escapeHtml` starts with. */
function isShortAndSafe(text: string): boolean {
  if (text.length > 12) return false
  for (let index = text.length; index--;) {
    const code = ''.charCodeAt.call(text, index)
    // The codes of " & < >
    if (code === 34 || code === 38 || code === 60 || code === 62) return false
  }
  return true
}
