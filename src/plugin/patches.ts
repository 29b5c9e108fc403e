// All that wraps markdown-it. Each patch is here because no public rule can do its job.
// Each passes its `this` on, so that an object derived from the patched one stays its own.
/* eslint-disable @typescript-eslint/unbound-method -- Each is called with `call`. */
import type { MarkdownIt, Renderer, StateCore, Token } from 'markdown-it'

/** A parse or render that no other has started. Any that starts during it is a part of it. */
export interface RootCall {
  /** Read `env` late: a rule may replace it. For a parse, this is its state. */
  readonly origin: { env?: unknown }
  isParsed: boolean
  /** Work on a part's tokens that is put off, unless they are rendered first. */
  readonly beforeRender: Map<Token[], () => void>
  /** Changes the HTML once all of it is there. */
  afterRender?: (html: string) => string
}

export interface Calls {
  current?: RootCall
  /** The `env` of each asynchronous render that has not ended. */
  readonly awaited: unknown[]
}

type Render = Renderer['render']
type RenderAsync = (...args: Parameters<Render>) => Promise<string>
/** markdown-exit, Slidev's parser, also renders asynchronously. */
type AnyRenderer = Renderer & { renderAsync?: RenderAsync }

// A registered symbol, so that each entry and copy of this package finds the one patch.
const CALLS = Symbol.for('markdown-it-bionic.pages')

/** Other core rules need whole text, and a later `use` may add one after ours. So order at run time. */
export function runLast({ core: { ruler } }: MarkdownIt, last: (state: StateCore) => void): void {
  const { getRules } = ruler
  ruler.getRules = function (chain) {
    const rules = getRules.call(this, chain)
    return rules.includes(last) ? [...rules.filter((rule) => rule !== last), last] : rules
  }
}

/**
 * Tells which root call is under way. Rules cannot: a nested call often gets another `env` or none,
 * and no rule runs after a throw.
 */
export function watchCalls(md: MarkdownIt & { [CALLS]?: Calls }): Calls {
  return (md[CALLS] ??= wrapCalls(md))
}

/** The renderer's methods as its library has them, below any subclass or replacement. */
export function stockRenderer(renderer: AnyRenderer): AnyRenderer {
  const parent = Object.getPrototypeOf(renderer) as AnyRenderer | null
  return parent?.renderToken ? stockRenderer(parent) : renderer
}

function wrapCalls(md: MarkdownIt): Calls {
  const calls: Calls = { awaited: [] }
  const parsed = new WeakMap<Token[], RootCall>()

  function during<Result>(root: RootCall, work: () => Result): Result {
    calls.current = root
    try {
      return work()
    } finally {
      calls.current = undefined
    }
  }

  const { process } = md.core
  md.core.process = function (state) {
    if (calls.current) return process.call(this, state)
    const root: RootCall = { origin: state, isParsed: false, beforeRender: new Map() }
    during(root, () => process.call(this, state))
    // Not the state itself: through it the map would keep the tokens alive until a full collection.
    parsed.set(state.tokens, { ...root, origin: { env: state.env }, isParsed: true })
  }

  /** Calls `work`, and gives the root call too if this render belongs to it. */
  function enter<Result>(tokens: Token[], env: unknown, work: () => Result): [Result, RootCall?] {
    if (calls.current) {
      calls.current.beforeRender.get(tokens)?.()
      return [work()]
    }
    const root = parsed.get(tokens) ?? { origin: { env }, isParsed: true, beforeRender: new Map() }
    return [during(root, work), root]
  }

  const renderer: AnyRenderer = md.renderer
  const stock = stockRenderer(renderer)
  const wasStock = renderer.render === stock.render
  const { render } = renderer
  const ownRender: Render = function (this: unknown, tokens, options, env) {
    const [html, root] = enter(tokens, env, () => render.call(this, tokens, options, env))
    return root?.afterRender?.(html) ?? html
  }
  renderer.render = ownRender

  // With `render` alone replaced, markdown-exit would take its synchronous path.
  const hadStockAsync = renderer.renderAsync === stock.renderAsync
  if (!renderer.renderAsync) return calls
  const { renderAsync } = renderer
  const ownAsync: RenderAsync = async function (this: AnyRenderer, tokens, options, env) {
    // Where another plugin has replaced `render` alone, that path is what it counts on.
    const isRenderReplaced = !wasStock || this.render !== ownRender
    if (isRenderReplaced && hadStockAsync && this.renderAsync === ownAsync) {
      return this.render(tokens, options, env)
    }
    // All rules start before the first `await`. Other renders may follow, so the root call ends here.
    const [pending, root] = enter(tokens, env, () => renderAsync.call(this, tokens, options, env))
    calls.awaited.push(env)
    const html = await pending.finally(() => calls.awaited.splice(calls.awaited.indexOf(env), 1))
    return root?.afterRender?.(html) ?? html
  }
  renderer.renderAsync = ownAsync
  return calls
}
