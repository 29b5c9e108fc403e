import { isLoading } from './dom.js'

/** The fields of Vue's virtual nodes that are read here. */
interface VirtualNode {
  type?: { __asyncLoader?: unknown }
  component?: { subTree?: VirtualNode }
  suspense?: { pendingBranch?: VirtualNode; activeBranch?: VirtualNode }
  children?: unknown
}

type Mount = HTMLElement & { __vue_app__?: unknown; _vnode?: VirtualNode }

const POLL = 50
const waiting = new Set<() => void>()
let isOver = false
/** Whether the page had to stay as built for a while after it came. */
export let hasWaited = false

/** Whether the page may be changed. If it may not, `retry` is called once it may. */
export function isHydrated(retry: () => void): boolean {
  if (isOver || !awaitsHydration()) {
    // While the page loads, its app may be yet to come.
    isOver = !isLoading()
    return true
  }
  if (!waiting.size) setTimeout(poll, POLL)
  waiting.add(retry)
  hasWaited = true
  return false
}

function poll(): void {
  const retries = [...waiting]
  waiting.clear()
  for (const retry of retries) if (isHydrated(retry)) retry()
}

/** Whether Vue may still compare the page with its templates, and take a change for a mismatch. */
function awaitsHydration(): boolean {
  const app: Mount | null = document.getElementById('app')
  if (!app) return false
  if (app.__vue_app__) return isPending(app._vnode)
  if (document.readyState !== 'complete') return true
  // With no script to come, as in VitePress's MPA mode, nothing will hydrate.
  return isServerRendered(app) && !!document.querySelector('script[src]:is([type=module], [defer])')
}

function isServerRendered(app: HTMLElement): boolean {
  const comments = document.createTreeWalker(app, NodeFilter.SHOW_COMMENT)
  while (comments.nextNode()) if (/^\[?$/.test((comments.currentNode as Comment).data)) return true
  return !!app.dataset.serverRendered
}

/** An asynchronous component hydrates later than its app, with the Markdown in its slots. */
function isPending(node?: VirtualNode): boolean {
  const { type, component, suspense, children } = node ?? {}
  if (suspense) return !!suspense.pendingBranch || isPending(suspense.activeBranch)
  if (!component) return Array.isArray(children) && (children as VirtualNode[]).some(isPending)
  return (!!type?.__asyncLoader && !component.subTree?.component) || isPending(component.subTree)
}
