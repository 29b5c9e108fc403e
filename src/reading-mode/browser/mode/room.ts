// Whether the buttons would fit into an element, and be in reach there.
import { ancestry } from '../text/dom.js'

const HEIGHT = 36

/**
 * Tries stand-ins of `widths`, with our `widgets` out of the flow. So the answer is the same
 * wherever the buttons are, and they cannot flicker between the two places.
 */
export function hasRoom(container: Element, widgets: HTMLElement[], widths: number[]): boolean {
  const boxes = ancestry(container).filter((box) => !box.contains(document.body))
  const inside = widgets.filter(({ parentNode }) => parentNode === container)
  for (const { style } of inside) style.position = 'fixed'
  const before = overflows(container, boxes)

  const standIns = widths.map((width) => {
    const standIn = document.createElement('bionic-room')
    standIn.style.cssText = `all:unset;display:inline-block;flex:none;width:${width}px;height:${HEIGHT}px`
    return container.appendChild(standIn)
  })
  const fits =
    standIns.every((standIn) => isInSight(standIn, boxes)) &&
    overflows(container, boxes).every((overflow, at) => overflow <= before[at] + 1)

  for (const standIn of standIns) standIn.remove()
  for (const element of inside) element.removeAttribute('style')
  return fits
}

/** How far content reaches out of each box: sideways, and downwards by a line or more. */
function overflows(container: Element, boxes: Element[]): number[] {
  const { left, right } = container.getBoundingClientRect()
  // What spills over a box's start is no part of its `scrollWidth`.
  const spills = [...container.children]
    .filter(({ clientWidth, localName }) => clientWidth && localName !== 'bionic-room')
    .filter((child) => getComputedStyle(child).position !== 'fixed')
    .map((child) => child.getBoundingClientRect())
    .flatMap((child) => [left - child.left, child.right - right])
  return [
    Math.max(0, ...spills),
    ...boxes.flatMap((box) => [
      box.scrollWidth - box.clientWidth,
      /auto|scroll/.test(getComputedStyle(box).overflowY)
        ? 0
        : Math.max(box.scrollHeight - box.clientHeight, HEIGHT / 2),
    ]),
  ]
}

function isInSight(element: Element, boxes: Element[]): boolean {
  const { left, right, top, width } = element.getBoundingClientRect()
  const isCutOff = (box: Element): boolean =>
    box.matches('details:not([open]):not(:has(> summary bionic-room))') ||
    (/hidden|clip/.test(getComputedStyle(box).overflowY) &&
      box.getBoundingClientRect().bottom < top + HEIGHT / 2)
  return (
    width > 0 &&
    left + scrollX >= 0 &&
    right + scrollX <= document.documentElement.clientWidth + 1 &&
    getComputedStyle(element).visibility === 'visible' &&
    !boxes.some(isCutOff)
  )
}
