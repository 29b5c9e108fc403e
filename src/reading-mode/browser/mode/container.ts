// The site's container for the buttons, and whether they fit into it.
import { isElement } from '../text/content.js'
import { WIDGET } from './widgets.js'

/** The widths of the switch and the settings button in a container, with their margins. */
export const DOCKED_WIDTHS = [46, 38]
const HEIGHT = 36

/** Calls `listener` when `container` may have gained or lost room, until the next call. */
export function containerWatcher(
  listener: () => void,
  signal: AbortSignal,
): (container: Element | null) => void {
  let watched: Element | null = null
  let frame = 0
  // Not a `ResizeObserver`: with one, WebKit now and then reports a loop to the site's error log.
  const changes = new MutationObserver((records) => records.every(isOurChange) || inNextFrame())

  function inNextFrame(): void {
    cancelAnimationFrame(frame)
    frame = requestAnimationFrame(listener)
  }

  function watch(container: Element | null): void {
    watched = container
    changes.disconnect()
    for (const element of ancestry(container)) {
      const inside = element === container && {
        subtree: true,
        childList: true,
        characterData: true,
      }
      changes.observe(element, {
        attributeFilter: ['class', 'style', 'hidden', 'open', 'lang'],
        ...inside,
      })
    }
  }

  for (const type of ['resize', 'load']) addEventListener(type, listener, { signal })
  document.fonts.addEventListener('loadingdone', listener, { signal })
  // A menu may slide in or out.
  addEventListener(
    'transitionend',
    ({ target }) => (target as Node).contains(watched) && listener(),
    { signal },
  )
  signal.addEventListener('abort', () => watch(null))
  return watch
}

function isOurChange({ type, target, addedNodes, removedNodes }: MutationRecord): boolean {
  const nodes = type === 'childList' ? [...addedNodes, ...removedNodes] : [target]
  return nodes.every((node) => isElement(node) && node.matches(`[${WIDGET}],bionic-room`))
}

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

function ancestry(element: Element | null): Element[] {
  return element ? [element, ...ancestry(element.parentElement)] : []
}
