// Whether the buttons would fit into an element, and be in reach there.
import { ancestry } from '../text/dom.js'

const STAND_IN = 'bionic-room'
const STAND_IN_STYLE = 'all:unset;display:inline-block;flex:none;pointer-events:auto'
const HEIGHT = 36

/** With the last two they fit, but the browser cannot tell yet whether they are in reach. */
export type Room = 'too small' | 'in reach' | 'hidden' | 'scrolled away' | 'behind a dialog'

/**
 * Tries stand-ins of `widths`, with our `widgets` out of the flow. So the answer is the same
 * wherever the buttons are, and they cannot flicker between the two places.
 */
export function measureRoom(container: Element, widgets: HTMLElement[], widths: number[]): Room {
  const inside = widgets.filter(({ parentNode }) => parentNode === container)
  for (const { style } of inside) style.position = 'fixed'
  const before = overflows(container)

  const standIns = widths.map((width) => container.appendChild(createStandIn(width)))
  const overflowsMore = overflows(container).some((overflow, at) => overflow > before[at] + 1)
  const room = overflowsMore || !standIns.every(isWithinPage) ? 'too small' : reachOf(standIns)

  for (const standIn of standIns) standIn.remove()
  for (const element of inside) element.removeAttribute('style')
  return room
}

function createStandIn(width: number): Element {
  const standIn = document.createElement(STAND_IN)
  standIn.style.cssText = `${STAND_IN_STYLE};width:${width}px;height:${HEIGHT}px`
  return standIn
}

/** `element` and those around it, within the body. */
function boxesAround(element: Element): Element[] {
  return ancestry(element).filter((box) => !box.contains(document.body))
}

/** How far content reaches out of each box: sideways, and downwards by a line or more. */
function overflows(container: Element): number[] {
  const ofBoxes = boxesAround(container).flatMap((box) => {
    const downwards = Math.max(box.scrollHeight - box.clientHeight, HEIGHT / 2)
    return [box.scrollWidth - box.clientWidth, scrolls(box) ? 0 : downwards]
  })
  return [spillOf(container), ...ofBoxes]
}

/** What spills over a box's start is no part of its `scrollWidth`. */
function spillOf(container: Element): number {
  const { left, right } = container.getBoundingClientRect()
  const spills = [...container.children]
    .filter(({ clientWidth, localName }) => clientWidth && localName !== STAND_IN)
    .filter((child) => !isFixed(child))
    .map((child) => child.getBoundingClientRect())
    .flatMap((child) => [left - child.left, child.right - right])
  return Math.max(0, ...spills)
}

function isWithinPage(standIn: Element): boolean {
  const { left, right, width } = standIn.getBoundingClientRect()
  const pageWidth = document.documentElement.clientWidth
  return width > 0 && left + scrollX >= 0 && right + scrollX <= pageWidth + 1
}

function reachOf(standIns: Element[]): Room {
  if (isInvisible(standIns[0])) return 'hidden'
  if (standIns.every(isAtItsPlace)) return 'in reach'
  // A modal dialog makes all else inert. In `:is()`, older browsers ignore the selector.
  if (document.querySelector(':is(:modal)')) return 'behind a dialog'
  return standIns.some(isScrolledAway) ? 'scrolled away' : 'hidden'
}

/** This much the browser can tell wherever the page is scrolled to. */
function isInvisible(standIn: Element): boolean {
  if (standIn.checkVisibility?.({ checkVisibilityCSS: true }) === false) return true
  // Not `checkOpacity`, which would also count a whole page that is fading in.
  return boxesAround(standIn).some((box) => getComputedStyle(box).opacity === '0')
}

/** It may lie under something else, such as a search box or a loading screen, which will go. */
function isAtItsPlace(standIn: Element): boolean {
  const { x, y, width, height } = standIn.getBoundingClientRect()
  return document.elementsFromPoint(x + width / 2, y + height / 2).includes(standIn)
}

/** Whether scrolling the page, or a box around it, would bring `element` into sight. */
export function isScrolledAway(element: Element): boolean {
  const y = element.getBoundingClientRect().top + HEIGHT / 2
  for (const box of boxesAround(element).concat(document.body)) {
    if (scrolls(box) && isBeyondEdges(box, y - box.getBoundingClientRect().top)) return true
    if (isFixed(box)) return false
  }
  return isBeyondEdges(document.scrollingElement ?? document.documentElement, y)
}

/** Whether `y`, from the upper edge of `scroller`, is out of its sight but within its content. */
function isBeyondEdges({ scrollTop, scrollHeight, clientHeight }: Element, y: number): boolean {
  const isInContent = y + scrollTop >= 0 && y + scrollTop < scrollHeight
  return clientHeight > 0 && isInContent && (y < 0 || y >= clientHeight - 1)
}

function scrolls(box: Element): boolean {
  return /auto|scroll/.test(getComputedStyle(box).overflowY)
}

function isFixed(box: Element): boolean {
  return getComputedStyle(box).position === 'fixed'
}
