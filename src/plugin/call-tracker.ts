import type { StateCore, Token } from 'markdown-it'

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

/** Knows which root call of one parser is under way. */
export class CallTracker {
  current?: RootCall
  /** The `env` of each asynchronous render that has not ended. */
  readonly awaited: unknown[] = []
  /** The render of a parse's tokens carries its root call on. */
  readonly #parsed = new WeakMap<Token[], RootCall>()

  parse(state: StateCore, work: () => void): void {
    if (this.current) return work()
    const root: RootCall = { origin: state, isParsed: false, beforeRender: new Map() }
    this.#during(root, work)
    // Not the state itself: through it the map would keep the tokens alive until a full collection.
    this.#parsed.set(state.tokens, { ...root, origin: { env: state.env }, isParsed: true })
  }

  /** Calls `work`, and gives the root call too if this render belongs to it. */
  render<Result>(tokens: Token[], env: unknown, work: () => Result): [Result, RootCall?] {
    if (this.current) {
      this.current.beforeRender.get(tokens)?.()
      return [work()]
    }
    const known = this.#parsed.get(tokens)
    const root = known ?? { origin: { env }, isParsed: true, beforeRender: new Map() }
    return [this.#during(root, work), root]
  }

  #during<Result>(root: RootCall, work: () => Result): Result {
    this.current = root
    try {
      return work()
    } finally {
      this.current = undefined
    }
  }
}
