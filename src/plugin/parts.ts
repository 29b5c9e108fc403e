// A parse or render that another rule starts is a part of the root call that is under way.
import type { StateCore } from 'markdown-it'
import type { RootCall } from './call-tracker.js'
import type { Settings } from './options.js'
import { findProse } from './raw-html.js'
import { markDocument } from './rule.js'
import { keepMarksIn, markPattern } from './strip.js'

export function markPart(state: StateCore, settings: Settings, root: RootCall): void {
  // Only the page's HTML shows where a part ends up. With no class, marks cannot be found in it.
  if (settings.className) {
    const pattern = markPattern(settings.tag, settings.className)
    root.afterRender = (html) => keepMarksIn(html, pattern, (plain) => findProse(plain, settings))
  }
  if (root.isParsed) return markDocument(state, settings)

  // Wait until render: a rule may merge these tokens into the page's, whose rules need whole text.
  root.beforeRender.set(state.tokens, () => {
    root.beforeRender.delete(state.tokens)
    markInPlace(state, settings)
  })
}

/** Marks the parts that a rule has put aside for later. The page has dealt with those in its tokens. */
export function markWaitingParts(state: StateCore, root: RootCall): void {
  if (!root.beforeRender.size) return
  const inPage = new Set(state.tokens.map(({ children }) => children))
  for (const [tokens, mark] of root.beforeRender) {
    if (!tokens.some(({ children }) => children && inPage.has(children))) mark()
  }
  root.beforeRender.clear()
}

/** The rule that asked for the part may hold just a list of children, so each list stays the same. */
function markInPlace(state: StateCore, settings: Settings): void {
  const lists = state.tokens.map(({ children }) => children)
  markDocument(state, settings)
  state.tokens.forEach((token, index) => {
    if (lists[index]) token.children = Object.assign(lists[index], token.children)
  })
}
