import type { StateCore } from 'markdown-it'
import { maskLiterals } from '../words/literals.js'
import { maskSyntax } from '../words/mask.js'
import { findPrefixes } from '../words/prefixes.js'
import type { HostAdapter } from './adapter.js'
import { hasAttributesOnText } from './comark.js'
import type { Settings } from './options.js'
import { readProse } from './prose.js'
import { splitTokens } from './split.js'
import { quickTokenClass } from './tokens.js'

/** Puts a mark around the start of each word of prose in `state.tokens`. */
export function markDocument(state: StateCore, settings: Settings & HostAdapter): void {
  const TokenClass = quickTokenClass(state.Token)
  const afterMarking = settings.aroundMarking?.(state)
  readProse(state.tokens, settings, (children, { text, ends }) => {
    if (hasAttributesOnText(children)) return children
    const masked = maskLiterals(maskSyntax(text), state.md.utils.unescapeAll)
    const prefixes = findPrefixes(masked, ends, settings)
    return prefixes.length ? splitTokens(children, ends, prefixes, TokenClass, settings) : children
  })
  afterMarking?.()
}
