// Text moves between nodes, so a place in it is held as an element and a count of characters.
import { parentsOf } from './content.js'

type Point = [node: Node, offset: number]

/** Runs `reflow`, then scrolls the first line of marked text on screen back to where it was. */
export function keepPosition(selector: string, reflow: () => void): void {
  // At the top of the page there is no place to lose.
  const topOfAnchor = scrollY ? findAnchor(selector) : undefined
  const top = topOfAnchor?.() ?? 0
  reflow()
  if (topOfAnchor) scrollBy({ top: topOfAnchor() - top, behavior: 'instant' })
}

/** Runs `move`, then selects the same characters as before. */
export function keepSelection(selector: string, move: () => void): void {
  const selection = getSelection()
  // Setting the caret would take a screen reader away from the slider that it is on.
  const isOnSlider = selection?.isCollapsed && document.activeElement instanceof HTMLInputElement
  if (!selection?.rangeCount || isOnSlider) return move()
  const ends = (): Point[] => [
    [selection.anchorNode as Node, selection.anchorOffset],
    [selection.focusNode as Node, selection.focusOffset],
  ]
  const saved = ends().map((point) => holdPoint(point, selector))
  move()
  if (!saved.some(Boolean)) return
  const [anchor, focus] = ends().map((point, index) => saved[index]?.() ?? point)
  selection.setBaseAndExtent(...anchor, ...focus)
}

/** Gives a function that finds the point again, if it lies in text that may move. */
function holdPoint([node, offset]: Point, selector: string): (() => Point) | undefined {
  const mark = (node instanceof Element ? node : node.parentElement)?.closest(selector)
  const parent = mark ? mark.parentElement : node instanceof Text ? node.parentElement : undefined
  if (!parent?.querySelector(selector)) return undefined
  const before = new Range()
  before.setStart(parent, 0)
  before.setEnd(node, offset)
  const count = before.toString().length
  // A point at the end of its node stays with the text before it.
  const isAtEnd = offset > 0 && offset === node.textContent?.length
  return () => pointIn(parent, count, isAtEnd)
}

function findAnchor(selector: string): (() => number) | undefined {
  for (const parent of parentsOf(document.querySelectorAll(selector))) {
    if (parent.getBoundingClientRect().bottom <= 0) continue
    const starts = [...parent.textContent.matchAll(/\S{1,16}/gu)].map(({ index }) => index)
    let [low, high] = [0, starts.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (topAt(parent, starts[middle]) > 0) high = middle
      else low = middle + 1
    }
    if (low < starts.length) return () => topAt(parent, starts[low])
  }
}

function topAt(parent: Element, count: number): number {
  const character = new Range()
  character.setStart(...pointIn(parent, count, false))
  character.setEnd(...pointIn(parent, count + 1, true))
  return character.getBoundingClientRect().top
}

function pointIn(parent: Element, count: number, isAtEnd: boolean): Point {
  const texts = document.createTreeWalker(parent, NodeFilter.SHOW_TEXT)
  while (texts.nextNode()) {
    const { length } = texts.currentNode as Text
    if (count < length || (isAtEnd && count === length)) return [texts.currentNode, count]
    count -= length
  }
  return [parent, parent.childNodes.length]
}
