import type { ReadingState } from './mode-options.js'

export interface Switch {
  get(this: void): ReadingState
  /** Changes the state and remembers it as the reader's choice. */
  set(this: void, state: ReadingState): void
  toggle(this: void): void
  /** Calls `listener` on each change. Returns a function that ends the subscription. */
  subscribe(this: void, listener: (state: ReadingState) => void): () => void
  /** Removes the listeners and the floating button. The page keeps its state. */
  dispose(this: void): void
}
