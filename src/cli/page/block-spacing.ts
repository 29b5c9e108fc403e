// Git cannot merge changes to adjacent lines. A blank line between a page's blocks, like the one
// between its post's paragraphs, lets the page merge wherever the post does.
import type { MarkdownIt, Token } from 'markdown-it'

/** Their own tags stand on lines of their own, and so keep them apart. */
const WITHIN_LISTS_AND_TABLES = ['li', 'tbody', 'tr', 'th', 'td']

export function spaceBlocks(md: MarkdownIt): void {
  const { Token } = new md.core.State('', md, {})
  const blankLine = new Token('html_block', '', 0)
  blankLine.content = '\n'

  // Added in the parse, the blank lines would be taken for the author's raw HTML.
  const render = md.renderer.render.bind(md.renderer)
  md.renderer.render = (tokens, options, env) => {
    const spaced = tokens.flatMap((token, at) =>
      at > 0 && areSiblings(tokens[at - 1], token) ? [blankLine, token] : token,
    )
    return render(spaced, options, env)
  }
}

function areSiblings(before: Token, after: Token): boolean {
  const meet = before.nesting <= 0 && after.nesting >= 0
  if (WITHIN_LISTS_AND_TABLES.includes(after.tag)) return false
  return meet && isShownBlock(before) && isShownBlock(after)
}

function isShownBlock({ block, type, hidden }: Token): boolean {
  return block && type !== 'inline' && !hidden
}
