import { isLoading } from './dom.js'
import { hasPendingComponent, type Mount } from './vue-tree.js'

/** In milliseconds. Vue fires no event when it has hydrated. */
const POLL_INTERVAL = 50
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
  if (!waiting.size) setTimeout(poll, POLL_INTERVAL)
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
  if (app.__vue_app__) return hasPendingComponent(app)
  if (document.readyState !== 'complete') return true
  // With no script to come, as in VitePress's MPA mode, nothing will hydrate.
  return isServerRendered(app) && !!document.querySelector('script[src]:is([type=module], [defer])')
}

function isServerRendered(app: Element): boolean {
  const comments = document.createTreeWalker(app, NodeFilter.SHOW_COMMENT)
  while (comments.nextNode()) {
    // Vue's server writes `<!--[-->` and `<!---->`.
    if (/^\[?$/.test((comments.currentNode as Comment).data)) return true
  }
  return app.hasAttribute('data-server-rendered')
}
