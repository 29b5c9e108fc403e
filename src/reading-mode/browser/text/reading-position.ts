import { firstWhere } from '../../../common/search.js'
import { parentsOf } from './dom.js'
import { pointIn } from './points.js'

/** Runs `reflow`, then scrolls the first line of marked text on screen back to where it was. */
export function keepPosition(selector: string, reflow: () => void): void {
  // At the top of the page there is no place to lose.
  const topOfAnchor = scrollY ? findAnchor(selector) : undefined
  const top = topOfAnchor?.() ?? 0
  reflow()
  if (topOfAnchor) scrollBy({ top: topOfAnchor() - top, behavior: 'instant' })
}

function findAnchor(selector: string): (() => number) | undefined {
  for (const parent of parentsOf(document.querySelectorAll(selector))) {
    if (parent.getBoundingClientRect().bottom <= 0) continue
    const starts = [...parent.textContent.matchAll(/\S{1,16}/gu)].map(({ index }) => index)
    const first = starts[firstWhere(starts, (start) => topAt(parent, start) > 0)]
    if (first !== undefined) return () => topAt(parent, first)
  }
}

function topAt(parent: Element, count: number): number {
  const character = new Range()
  character.setStart(...pointIn(parent, count, false))
  character.setEnd(...pointIn(parent, count + 1, true))
  return character.getBoundingClientRect().top
}
