import { isElement, isText } from './dom.js'
import { countBefore, pointIn, type Point } from './points.js'

/** Runs `moveText`, then selects the same characters as before. */
export function keepSelection(selector: string, moveText: () => void): void {
  const selection = getSelection()
  // Setting the caret would take a screen reader away from the slider that it is on.
  const isOnSlider = selection?.isCollapsed && document.activeElement instanceof HTMLInputElement
  if (!selection?.rangeCount || isOnSlider) return moveText()

  const finders = endsOf(selection).map((point) => holdPoint(point, selector))
  moveText()
  if (!finders.some(Boolean)) return
  const [anchor, focus] = endsOf(selection).map((point, index) => finders[index]?.() ?? point)
  selection.setBaseAndExtent(...anchor, ...focus)
}

function endsOf({ anchorNode, anchorOffset, focusNode, focusOffset }: Selection): Point[] {
  return [
    [anchorNode as Node, anchorOffset],
    [focusNode as Node, focusOffset],
  ]
}

/** Gives a function that finds the point again, if it lies in text that may move. */
function holdPoint(point: Point, selector: string): (() => Point) | undefined {
  const [node, offset] = point
  const mark = (isElement(node) ? node : node.parentElement)?.closest(selector)
  if (!mark && !isText(node)) return undefined
  const parent = (mark ?? node).parentElement
  if (!parent?.querySelector(selector)) return undefined

  const count = countBefore(parent, point)
  // A point at the end of its node stays with the text before it.
  const isAtEnd = offset > 0 && offset === node.textContent?.length
  return () => pointIn(parent, count, isAtEnd)
}
