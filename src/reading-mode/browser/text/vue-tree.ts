// Finds the components that hydrate later than their app. Vue has no public way to ask.

/** The fields that are read here. */
interface VirtualNode {
  el: Node
  /** The last node of a fragment. */
  anchor?: Node
  component?: Component
  suspense?: { pendingBranch?: VirtualNode; activeBranch?: VirtualNode }
  children?: unknown
}

export interface Component {
  type: { __asyncLoader?: unknown }
  vnode: VirtualNode
  subTree?: VirtualNode
  /** The promise of an asynchronous `setup`. */
  asyncDep?: unknown
  asyncResolved: boolean
  isUnmounted: boolean
}

/** The element on which an app is mounted. */
export type Mount = Element & { __vue_app__?: unknown; _vnode?: VirtualNode }

export function pendingComponents(app: Mount | null): Component[] {
  const nodes = [app?._vnode]
  // The loop also visits what it adds.
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child)
  return nodes.flatMap((node) => node?.component ?? []).filter(isPending)
}

export function isPending(component: Component): boolean {
  const { type, subTree, asyncDep, asyncResolved, isUnmounted } = component
  const isUnloaded = !!type.__asyncLoader && !subTree?.component
  return !isUnmounted && (isUnloaded || (!!asyncDep && !asyncResolved))
}

/** What the server wrote for a component, with the Markdown in its slots. */
export function nodesOf({ subTree, vnode }: Component): Node[] {
  const { el, anchor } = subTree ?? vnode
  // Its parent waits too if it is a bare text, which a run beside it would take in, or a `<!--[-->`
  // whose end is not known. An empty comment only keeps its place.
  if (!anchor && el.nodeValue) return [el.parentNode as Node]
  const nodes = [el]
  for (let node = el; anchor && node !== anchor && node.nextSibling; node = node.nextSibling) {
    nodes.push(node.nextSibling)
  }
  return nodes
}

function childrenOf(node?: VirtualNode): (VirtualNode | undefined)[] {
  if (node?.suspense) return [node.suspense.activeBranch, node.suspense.pendingBranch]
  if (node?.component) return [node.component.subTree]
  return Array.isArray(node?.children) ? (node.children as VirtualNode[]) : []
}
