// What a batch of mutations did. The page alone does not show a write of '' to an emptied node.
import { isElement } from './dom.js'
import { RECORD } from './record.js'

export interface Changes {
  written: Set<Node>
  /** For each node that was written to or taken out: the first mutation that did so. */
  firstTouch: Map<Node, number>
  /** The elements to which something else happened than that all their emptied marks went. */
  unswept: Set<Node | null>
}

export function readChanges(mutations: MutationRecord[]): Changes {
  const changes: Changes = { written: new Set(), firstTouch: new Map(), unswept: new Set() }
  const { written, firstTouch, unswept } = changes
  const swept = new Set<Element>()
  for (const [index, { type, target, addedNodes, removedNodes }] of mutations.entries()) {
    const isWrite = type === 'characterData'
    const touched = isWrite ? [target] : [...removedNodes]
    for (const node of touched) if (!firstTouch.has(node)) firstTouch.set(node, index)
    if (isWrite) written.add(target)

    if (addedNodes.length || !touched.every(isEmptyElement)) {
      unswept.add(isWrite ? target.parentNode : target)
    } else if (touched.length) swept.add(target as Element)
  }
  for (const parent of swept) {
    if (parent.querySelector(`:scope > [${RECORD}]:empty`)) unswept.add(parent)
  }
  return changes
}

function isEmptyElement(node: Node): boolean {
  return isElement(node) && !node.firstElementChild && !node.textContent
}
