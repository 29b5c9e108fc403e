// All that the core wraps in markdown-it. No public rule can do these jobs.
// Each passes its `this` on, so that an object derived from the patched one stays its own.
/* eslint-disable @typescript-eslint/unbound-method -- Each is called with `call`. */
import type { MarkdownIt, Renderer, StateCore } from 'markdown-it'
import { CallTracker } from './call-tracker.js'

/** What other entries, and other copies of this package, may read. */
export type Calls = Pick<CallTracker, 'current' | 'awaited'>

type Render = Renderer['render']
type RenderAsync = (...args: Parameters<Render>) => Promise<string>
/** markdown-exit, Slidev's parser, also renders asynchronously. */
type AnyRenderer = Renderer & { renderAsync?: RenderAsync }
/** Whether another plugin has replaced a method of the renderer, before we wrapped it or since. */
type IsReplaced = (renderer: AnyRenderer) => boolean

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
  const calls = new CallTracker()
  wrapProcess(md, calls)
  const isRenderReplaced = wrapRender(md.renderer, calls)
  wrapRenderAsync(md.renderer, calls, isRenderReplaced)
  return calls
}

function wrapProcess({ core }: MarkdownIt, calls: CallTracker): void {
  const { process } = core
  core.process = function (state) {
    calls.parse(state, () => process.call(this, state))
  }
}

function wrapRender(renderer: Renderer, calls: CallTracker): IsReplaced {
  const { render } = renderer
  function wrapper(this: unknown, ...[tokens, options, env]: Parameters<Render>): string {
    const [html, root] = calls.render(tokens, env, () => render.call(this, tokens, options, env))
    return root?.afterRender?.(html) ?? html
  }
  return install(renderer, 'render', wrapper)
}

/**
 * markdown-exit takes its synchronous path if a plugin replaces `render` and not `renderAsync`. So
 * we wrap both, and keep that rule for other plugins.
 */
function wrapRenderAsync(
  renderer: AnyRenderer,
  calls: CallTracker,
  isRenderReplaced: IsReplaced,
): void {
  const { renderAsync } = renderer
  if (!renderAsync) return
  const wrapper: RenderAsync = async function (this: AnyRenderer, tokens, options, env) {
    // Such as a plugin that adds a footer in `render`: it would be missing from the other path.
    const needsSyncPath = isRenderReplaced(this) && !isRenderAsyncReplaced(this)
    if (needsSyncPath) return this.render(tokens, options, env)

    // All rules start before the first `await`. Other renders may follow, so the root call ends here.
    const start = (): Promise<string> => renderAsync.call(this, tokens, options, env)
    const [pending, root] = calls.render(tokens, env, start)
    calls.awaited.push(env)
    const html = await pending.finally(() => calls.awaited.splice(calls.awaited.indexOf(env), 1))
    return root?.afterRender?.(html) ?? html
  }
  const isRenderAsyncReplaced = install(renderer, 'renderAsync', wrapper)
}

function install<Name extends 'render' | 'renderAsync'>(
  renderer: AnyRenderer,
  name: Name,
  wrapper: AnyRenderer[Name],
): IsReplaced {
  const wasReplaced = renderer[name] !== stockRenderer(renderer)[name]
  renderer[name] = wrapper
  return (current) => wasReplaced || current[name] !== wrapper
}
