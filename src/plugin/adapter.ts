import type { StateCore } from 'markdown-it'

/** What the entries for other hosts add to the core. No option reaches these. */
export interface HostAdapter {
  /** Whether the host reads a tag of this name as a component. */
  isComponent?: (tag: string) => boolean
  /** Whether the host finds `{{` and `}}` in inline code too. */
  interpolatesCode?: boolean
  /** Called before the marks are made. What it returns is called afterwards. */
  aroundMarking?: (state: StateCore) => () => void
  /** Gets the HTML of each marked page. */
  afterRender?: (html: string) => string
  /** The `env` that holds the page's choice, for one that holds none. */
  pageEnv?: (env: unknown) => unknown
}
