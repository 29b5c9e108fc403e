// All that wraps the host. Each patch is here because no public rule can do its job.
// Each passes its `this` on, so that an object derived from the patched one stays its own.
/* eslint-disable @typescript-eslint/unbound-method -- Each is called with `call`. */
import type { MarkdownIt, Renderer, StateCore, Token } from 'markdown-it'

/** A parse or render that no other has started. Any that starts during it is a part of it. */
export interface Page {
  /** Read `env` late: a rule may replace it. For a parse, this is its state. */
  readonly origin: { env?: unknown }
  isParsed: boolean
  /** Work on a part's tokens that is put off, unless they are rendered first. */
  readonly beforeRender: Map<Token[], () => void>
  /** Changes the page's HTML once all of it is there. */
  afterRender?: (html: string) => string
}

export interface Pages {
  current?: Page
  /** The `env` of each asynchronous render that has not ended. */
  readonly awaited: unknown[]
}

type Render = Renderer['render']
type RenderAsync = (...args: Parameters<Render>) => Promise<string>
/** markdown-exit, Slidev's parser, also renders asynchronously. */
type AnyRenderer = Renderer & { renderAsync?: RenderAsync }

// A registered symbol, so that each entry and copy of this package finds the one patch.
const PAGES = Symbol.for('markdown-it-bionic.pages')

/** Other core rules need whole text, and a later `use` may add one after ours. So order at run time. */
export function runLast({ core: { ruler } }: MarkdownIt, last: (state: StateCore) => void): void {
  const { getRules } = ruler
  ruler.getRules = function (chain) {
    const rules = getRules.call(this, chain)
    return rules.includes(last) ? [...rules.filter((rule) => rule !== last), last] : rules
  }
}

/**
 * Tells which page is under way. Rules cannot: a nested call often gets another `env` or none, and
 * no rule runs after a throw.
 */
export function watchPages(md: MarkdownIt & { [PAGES]?: Pages }): Pages {
  return (md[PAGES] ??= wrapCalls(md))
}

/** The renderer's methods as its library has them, below any subclass or replacement. */
export function stockRenderer(renderer: AnyRenderer): AnyRenderer {
  const parent = Object.getPrototypeOf(renderer) as AnyRenderer | null
  return parent?.renderToken ? stockRenderer(parent) : renderer
}

function wrapCalls(md: MarkdownIt): Pages {
  const pages: Pages = { awaited: [] }
  const parsed = new WeakMap<Token[], Page>()

  function during<Result>(page: Page, work: () => Result): Result {
    pages.current = page
    try {
      return work()
    } finally {
      pages.current = undefined
    }
  }

  const { process } = md.core
  md.core.process = function (state) {
    if (pages.current) return process.call(this, state)
    const page: Page = { origin: state, isParsed: false, beforeRender: new Map() }
    during(page, () => process.call(this, state))
    // Not the state itself: through it the map would keep the tokens alive until a full collection.
    parsed.set(state.tokens, { ...page, origin: { env: state.env }, isParsed: true })
  }

  /** Calls `work`, and gives the page too if this render is the page's own. */
  function enter<Result>(tokens: Token[], env: unknown, work: () => Result): [Result, Page?] {
    if (pages.current) {
      pages.current.beforeRender.get(tokens)?.()
      return [work()]
    }
    const page = parsed.get(tokens) ?? { origin: { env }, isParsed: true, beforeRender: new Map() }
    return [during(page, work), page]
  }

  const renderer: AnyRenderer = md.renderer
  const stock = stockRenderer(renderer)
  const wasStock = renderer.render === stock.render
  const { render } = renderer
  const ownRender: Render = function (this: unknown, tokens, options, env) {
    const [html, page] = enter(tokens, env, () => render.call(this, tokens, options, env))
    return page?.afterRender?.(html) ?? html
  }
  renderer.render = ownRender

  // With `render` alone replaced, markdown-exit would take its synchronous path.
  const hadStockAsync = renderer.renderAsync === stock.renderAsync
  if (!renderer.renderAsync) return pages
  const { renderAsync } = renderer
  const ownAsync: RenderAsync = async function (this: AnyRenderer, tokens, options, env) {
    // Where another plugin has replaced `render` alone, that path is what it counts on.
    const isRenderReplaced = !wasStock || this.render !== ownRender
    if (isRenderReplaced && hadStockAsync && this.renderAsync === ownAsync) {
      return this.render(tokens, options, env)
    }
    // Every rule starts within this call. Pages may take turns after it, so the page ends here.
    const [pending, page] = enter(tokens, env, () => renderAsync.call(this, tokens, options, env))
    pages.awaited.push(env)
    const html = await pending.finally(() => pages.awaited.splice(pages.awaited.indexOf(env), 1))
    return page?.afterRender?.(html) ?? html
  }
  renderer.renderAsync = ownAsync
  return pages
}
