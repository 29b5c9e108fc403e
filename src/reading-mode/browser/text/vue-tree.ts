// Reads Vue's virtual nodes, for which it has no public way.
import { ancestry, isText } from './dom.js'

/** The fields that are read here. */
interface VirtualNode {
  el?: Node
  /** The last node of a fragment. */
  anchor?: Node
  type?: { __asyncLoader?: unknown }
  component?: { subTree?: VirtualNode }
  suspense?: { pendingBranch?: VirtualNode; activeBranch?: VirtualNode }
  children?: unknown
}

export type VueNodes = Map<Node, string | undefined>

/** The element on which an app is mounted. */
export type Mount = Element & { __vue_app__?: unknown; _vnode?: VirtualNode }

/** An asynchronous component hydrates later than its app, with the Markdown in its slots. */
export function hasPendingComponent({ _vnode }: Mount): boolean {
  return flatten(_vnode).some(({ type, component, suspense }) => {
    const isUnloaded = type?.__asyncLoader && component && !component.subTree?.component
    return isUnloaded || suspense?.pendingBranch
  })
}

/** The nodes that Vue holds, each with the text that Vue last gave it, if any. */
export function readVueNodes(near: Element | null): VueNodes {
  // Teleported content stands outside its app.
  const usualMounts = document.querySelectorAll('#app, [data-v-app]')
  const mounts: Mount[] = [...new Set([...ancestry(near), ...usualMounts])]
  const nodes: VueNodes = new Map()
  for (const { el, anchor, children } of mounts.flatMap(({ _vnode }) => flatten(_vnode))) {
    if (el) nodes.set(el, typeof children === 'string' ? children : undefined)
    if (anchor) nodes.set(anchor, undefined)
  }
  return nodes
}

/** The text nodes that Vue has just made empty. */
export function emptiedByVue(mutations: MutationRecord[]): Text[] {
  const written = mutations.map(({ target }) => target).filter(isText)
  const empty = written.filter(({ data }) => !data)
  if (!empty.length) return []
  const vueNodes = readVueNodes(empty[0].parentElement)
  return empty.filter((node) => vueNodes.get(node) === '')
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
