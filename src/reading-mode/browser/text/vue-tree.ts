// Reads Vue's virtual nodes, for which it has no public way.
import { ancestry } from './dom.js'

/** The fields that are read here. */
interface VirtualNode {
  el?: Node
  type?: { __asyncLoader?: unknown }
  component?: { subTree?: VirtualNode }
  suspense?: { pendingBranch?: VirtualNode; activeBranch?: VirtualNode }
  children?: unknown
}

/** The element on which an app is mounted. */
export type Mount = Element & { __vue_app__?: unknown; _vnode?: VirtualNode }

/** An asynchronous component hydrates later than its app, with the Markdown in its slots. */
export function hasPendingComponent({ _vnode }: Mount): boolean {
  return flatten(_vnode).some(({ type, component, suspense }) => {
    const isUnloaded = type?.__asyncLoader && component && !component.subTree?.component
    return isUnloaded || suspense?.pendingBranch
  })
}

/** The text that Vue last gave to each node, if `element` is in an app. */
export function vueTextsAround(element: Element): Map<Node, string> | undefined {
  const around: Mount[] = ancestry(element)
  const mount = around.find(({ _vnode }) => _vnode)
  if (!mount) return undefined
  const texts = new Map<Node, string>()
  for (const { el, children } of flatten(mount._vnode)) {
    if (el && typeof children === 'string') texts.set(el, children)
  }
  return texts
}

function flatten(root?: VirtualNode): VirtualNode[] {
  const nodes = root ? [root] : []
  // The loop also visits what it adds.
  for (const node of nodes) {
    for (const child of childrenOf(node)) if (child) nodes.push(child)
  }
  return nodes
}

function childrenOf({ component, suspense, children }: VirtualNode): (VirtualNode | undefined)[] {
  if (suspense) return [suspense.activeBranch]
  if (component) return [component.subTree]
  return Array.isArray(children) ? (children as VirtualNode[]) : []
}
