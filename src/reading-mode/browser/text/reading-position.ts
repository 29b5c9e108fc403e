import { firstWhere } from '../../../common/search.js'
import { parentsOf } from './dom.js'
import { pointIn } from './points.js'

/** The first character in sight in what scrolls. */
interface Anchor {
  scroller: Element
  parent: Element
  /** The characters of `parent` that stand before it. */
  count: number
}

/** Runs `reflow`, then scrolls the first line of marked text in sight back to where it was. */
export function keepPosition(selector: string, reflow: () => void): void {
  const anchors = findAnchors(selector)
  const tops = anchors.map(topOf)
  reflow()
  for (const [index, anchor] of anchors.entries()) {
    anchor.scroller.scrollBy({ top: topOf(anchor) - tops[index], behavior: 'instant' })
  }
}

/** One for the page, and one for each box that scrolls by itself. At the top there is none to lose. */
function findAnchors(selector: string): Anchor[] {
  const anchors = new Map<Element, Anchor>()
  const scrollers = new Map<Element, Element | null>()
  for (const parent of parentsOf(document.querySelectorAll(selector))) {
    const scroller = scrollerOf(parent, scrollers)
    if (!scroller || anchors.has(scroller)) continue
    if (parent.getBoundingClientRect().bottom <= edgeOf(scroller)) continue

    const counts = [...parent.textContent.matchAll(/\S{1,16}/gu)].map(({ index }) => index)
    const first = firstWhere(counts, (count) => topOf({ scroller, parent, count }) > 0)
    if (first < counts.length) anchors.set(scroller, { scroller, parent, count: counts[first] })
  }
  return [...anchors.values()]
}

/** The nearest box that is scrolled down, if `element` moves with it. `known` holds past answers. */
function scrollerOf(element: Element | null, known: Map<Element, Element | null>): Element | null {
  if (!element || element.scrollTop > 0) return element
  if (!known.has(element)) {
    const outer = scrollerOf(element.parentElement, known)
    known.set(element, outer && staysInPlace(element, outer) ? null : outer)
  }
  return known.get(element) ?? null
}

/** A sticky box whose top has scrolled out of sight moves like any other. */
function staysInPlace(box: Element, scroller: Element): boolean {
  const { position } = getComputedStyle(box)
  if (position !== 'sticky') return position === 'fixed'
  return box.getBoundingClientRect().top > edgeOf(scroller) - 1
}

function edgeOf(scroller: Element): number {
  return scroller === document.scrollingElement ? 0 : scroller.getBoundingClientRect().top
}

/** How far the character is below its scroller's upper edge. */
function topOf({ scroller, parent, count }: Anchor): number {
  const character = new Range()
  character.setStart(...pointIn(parent, count, false))
  character.setEnd(...pointIn(parent, count + 1, true))
  return character.getBoundingClientRect().top - edgeOf(scroller)
}
