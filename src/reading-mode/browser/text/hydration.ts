// Vue compares the page with its templates once, and would take a change of ours for a mismatch.
import { isLoading } from './dom.js'
import { isPending, nodesOf, pendingComponents, type Component, type Mount } from './vue-tree.js'

/** In milliseconds. Vue fires no event when it has hydrated. */
const POLL_INTERVAL = 50
const waiting = new Set<() => void>()
let components: Component[] = []
let unhydrated = new Set<Node>()
let isOver = false
/** Whether some of the page had to stay as built for a while after it came. */
export let hasWaited = false

/** What must stay as built: the root, or some components. `retry` is called when that may be less. */
export function findUnhydrated(retry: () => void): Set<Node> {
  if (isOver) return unhydrated
  // While someone waits, `poll` is running, and the last answer holds.
  if (!waiting.size) {
    components = pendingComponents(findApp())
    unhydrated = new Set(awaitsApp() ? [document.documentElement] : components.flatMap(nodesOf))
    if (unhydrated.size) setTimeout(poll, POLL_INTERVAL)
    // While the page loads, its app may be yet to come.
    else isOver = !isLoading()
  }
  if (unhydrated.size) {
    waiting.add(retry)
    hasWaited = true
  }
  return unhydrated
}

function poll(): void {
  const isUnchanged = components.length ? components.every(isPending) : awaitsApp()
  if (isUnchanged) return void setTimeout(poll, POLL_INTERVAL)
  const retries = [...waiting]
  waiting.clear()
  for (const retry of retries) retry()
}

function findApp(): Mount | null {
  return document.getElementById('app')
}

function awaitsApp(): boolean {
  const app = findApp()
  if (!app || app.__vue_app__) return false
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
