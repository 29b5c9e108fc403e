import { TEXT_BLOCKS, parentsOf, selectIn } from './dom.js'

/**
 * Under `text-transform: capitalize`, Chromium and WebKit may take a text beside one that has moved
 * for the start of a word, and show "ReadiNg". Lifting the style for an instant makes them look again.
 */
export function correctCapitals(scopes: Element[], selector: string): void {
  const parents = parentsOf(scopes.flatMap((scope) => [...scope.querySelectorAll(selector)]))
  const blocks = [...parents].filter(isCapitalized).map((one) => one.closest(TEXT_BLOCKS) ?? one)
  const elements = [...new Set(blocks)].flatMap((block) => selectIn(block, `:not(${selector})`))
  // Unlike a `style` attribute, an animation wakes no observer.
  const lifts = elements.map((element) => element.animate({ textTransform: ['none', 'none'] }, 1))
  // Reading a style makes the browser apply it.
  elements.forEach(isCapitalized)
  for (const lift of lifts) lift.cancel()
}

function isCapitalized(element: Element): boolean {
  return getComputedStyle(element).textTransform.includes('capitalize')
}
