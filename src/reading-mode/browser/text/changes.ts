// What a batch of mutations did. The page alone does not show a write of '' to an emptied node.
import { isElement } from './dom.js'
import { RECORD } from './record.js'

export interface Changes {
  written: Set<Node>
  /** For each node that was written to or taken out: the first mutation that did so. */
  firstTouch: Map<Node, number>
  /** The elements in whose own children more has happened than a sweep of their marks. */
  edited: Set<Node | null>
}

export function readChanges(mutations: MutationRecord[]): Changes {
  const written = new Set<Node>()
  const firstTouch = new Map<Node, number>()
  for (const [index, { type, target, removedNodes }] of mutations.entries()) {
    const isWrite = type === 'characterData'
    if (isWrite) written.add(target)
    for (const node of isWrite ? [target] : removedNodes) {
      if (!firstTouch.has(node)) firstTouch.set(node, index)
    }
  }
  return { written, firstTouch, edited: findEdited(mutations) }
}

function findEdited(mutations: MutationRecord[]): Set<Node | null> {
  const edited = new Set<Node | null>()
  const cleared = new Set<Element>()
  for (const mutation of mutations) {
    const { type, target, addedNodes } = mutation
    if (type === 'characterData') edited.add(target.parentNode)
    if (type !== 'childList') continue
    if (!isSweepStep(mutation)) edited.add(target)
    else if (!addedNodes.length) cleared.add(target as Element)
  }
  // A sweep of empty elements would have left none.
  for (const parent of cleared) {
    if (parent.querySelector(`:scope > [${RECORD}]:empty`)) edited.add(parent)
  }
  return edited
}

/** It takes out an empty element, or puts one with the same text in an element's place. */
function isSweepStep({ removedNodes: [removed, ...others], addedNodes }: MutationRecord): boolean {
  if (others.length || !isElement(removed) || removed.firstElementChild) return false
  return removed.textContent === [...addedNodes].map((node) => node.textContent).join('')
}
