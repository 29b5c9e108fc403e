// Comark and markdown-it-mdc place `{.red}` after the core chain, by the tokens around it.
import type { Token } from 'markdown-it'

/**
 * Whether attributes follow bare text, as in `Time to go{.red}`. They would land on its last mark
 * or its last letters. Comark also counts the block's tokens, so no other text in it may be split.
 */
export function hasAttributesOnText(tokens: Token[]): boolean {
  if (!tokens.some(isAttributes)) return false
  const visible = tokens.filter((token) => !isBlank(token))
  return visible.some((token, index) => isAttributes(token) && visible[index - 1]?.type === 'text')
}

function isAttributes({ type }: Token): boolean {
  return type === 'mdc_inline_props'
}

/** A line end counts as blank, since for Vue it moves into the mark before it. */
function isBlank({ type, content }: Token): boolean {
  return type === 'softbreak' || (type === 'text' && !content.trim())
}
