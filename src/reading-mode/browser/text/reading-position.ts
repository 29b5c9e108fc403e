import { firstWhere } from '../../../common/search.js'
import { TEXT_BLOCKS, parentsOf } from './dom.js'
import { pageWide } from './page-wide.js'
import { pointIn } from './points.js'

/** The first character in sight in what scrolls. */
interface Anchor {
  scroller: Element
  parent: Element
  /** The characters of `parent` that stand before it. */
  count: number
}

/** An anchor, with where it belongs and where we left it. At the page's end the two may differ. */
type HeldAnchor = Anchor & { top: number; lastTop: number }

/** Runs `reflow`, then scrolls the first line in sight back to where it was. */
export function keepPosition(selector: string, reflow: () => void): void {
  // A new anchor for each step would drift, so one lasts until the reader scrolls.
  const held = pageWide('anchors', () => new Map<Element, HeldAnchor>())
  for (const [scroller, anchor] of held) {
    const hasStayed = anchor.parent.isConnected && Math.abs(topOf(anchor) - anchor.lastTop) < 1
    if (!hasStayed) held.delete(scroller)
  }
  for (const anchor of findAnchors(selector)) {
    const top = topOf(anchor)
    if (!held.has(anchor.scroller)) held.set(anchor.scroller, { ...anchor, top, lastTop: top })
  }
  reflow()
  for (const anchor of held.values()) {
    anchor.scroller.scrollBy({ top: topOf(anchor) - anchor.top, behavior: 'instant' })
    anchor.lastTop = topOf(anchor)
  }
}

/** One for the page, and one for each box that scrolls by itself. At the top there is none to lose. */
function findAnchors(selector: string): Anchor[] {
  const marked = parentsOf(document.querySelectorAll(selector))
  const anchors = new Map<Element, Anchor>()
  const scrollers = new Map<Element, Element | null>()
  // Other blocks count only if no marked one is in sight, since they may be in a sidebar.
  for (const parent of [...marked, ...document.querySelectorAll(`${TEXT_BLOCKS},pre`)]) {
    const scroller = scrollerOf(parent, scrollers)
    if (!scroller || anchors.has(scroller)) continue
    const { top, bottom } = parent.getBoundingClientRect()
    const anchor = bottom > edgeOf(scroller) && top < innerHeight && firstInSight(scroller, parent)
    if (anchor) anchors.set(scroller, anchor)
  }
  return [...anchors.values()]
}

/** The first word of `parent` that is more than `edge` below the scroller's top, and under no bar. */
function firstInSight(scroller: Element, parent: Element, edge = 0): Anchor | undefined {
  const counts = [...parent.textContent.matchAll(/\S{1,16}/gu)].map(({ index }) => index)
  const count = counts.at(firstWhere(counts, (count) => topOf({ scroller, parent, count }) > edge))
  if (count === undefined) return undefined

  const anchor = { scroller, parent, count }
  const { left, top } = boxOf(anchor)
  const cover = document.elementFromPoint(left + 1, top + 1)
  if (!cover || cover.contains(parent) || parent.contains(cover)) return anchor
  const { bottom } = cover.getBoundingClientRect()
  // What covers the rest of the window is no bar, but a dialog's backdrop.
  if (bottom <= top || bottom >= innerHeight) return anchor
  return firstInSight(scroller, parent, bottom - edgeOf(scroller))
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
function topOf(anchor: Anchor): number {
  return boxOf(anchor).top - edgeOf(anchor.scroller)
}

function boxOf({ parent, count }: Anchor): DOMRect {
  const character = new Range()
  character.setStart(...pointIn(parent, count, false))
  character.setEnd(...pointIn(parent, count + 1, true))
  return character.getBoundingClientRect()
}
