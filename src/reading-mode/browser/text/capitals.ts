import { TEXT_BLOCKS, parentsOf, textNodesIn } from './dom.js'

/**
 * Under `text-transform: capitalize`, Chromium takes a text that changes beside a hidden mark for
 * the start of a word, and shows "ReadiNg". An empty edit makes it look again, once styles are known.
 */
export function correctCapitals(scopes: Element[], selector: string): void {
  const parents = parentsOf(scopes.flatMap((scope) => [...scope.querySelectorAll(selector)]))
  const capitalized = [...parents].filter((parent) =>
    getComputedStyle(parent).textTransform.includes('capitalize'),
  )
  for (const block of new Set(capitalized.map((parent) => parent.closest(TEXT_BLOCKS) ?? parent))) {
    for (const node of textNodesIn(block)) node.appendData('')
  }
}
