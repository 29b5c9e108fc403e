// The parts of Hexo's API that are used here.
import type { Readable } from 'node:stream'

export interface Hexo {
  extend: {
    filter: Filters
    generator: { register(name: string, generate: () => object[]): void }
    injector: { register(entry: string, html: string): void }
  }
  base_dir: string
  source_dir: string
  config: { root: string; relative_link?: boolean }
  model(name: string): { toArray(): Post[] }
  locals: { get(name: string): { toArray(): Post[] } }
  log: Record<'warn' | 'error', (format: string, ...values: string[]) => void>
  render: { renderSync(data: { text: string; engine: string }): string }
  route: {
    get(path: string): Readable | undefined
    set(path: string, data: () => Promise<string>): void
  }
  on(event: string, listener: () => void): void
}

export interface Filters {
  register(type: string, filter: (data: never, locals: never) => unknown, priority?: number): void
  unregister(type: string, filter: () => void): void
}

/** A post or a page of Hexo's. */
export interface Post {
  path: string
  source: string
  full_source: string
  /** Its Markdown. */
  _content: string
  /** Its HTML, as the filters have left it. */
  content: string
  bionic?: unknown
}
