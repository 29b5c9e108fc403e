// Text moves between nodes, so a point in it is held as an element and a count of characters.

export type Point = [node: Node, offset: number]

/** The point after `count` characters. Between two nodes, `isAtEnd` puts it in the first. */
export function pointIn(parent: Element, count: number, isAtEnd: boolean): Point {
  const texts = document.createTreeWalker(parent, NodeFilter.SHOW_TEXT)
  let left = count
  while (texts.nextNode()) {
    const { length } = texts.currentNode as Text
    if (left < length || (isAtEnd && left === length)) return [texts.currentNode, left]
    left -= length
  }
  return [parent, parent.childNodes.length]
}

/** The characters of `parent` that stand before the point. */
export function countBefore(parent: Element, point: Point): number {
  const before = new Range()
  before.setStart(parent, 0)
  before.setEnd(...point)
  return before.toString().length
}
