import { checkOptions, reject } from '../../common/checks.js'
import type { ReadingMode } from './mode/handle.js'
import { CHECKS, STATE, type ReadingModeOptions } from './mode/mode-options.js'
import { startMode } from './mode/mode.js'

/** Lets readers switch `data-<name>` on `<html>`. On a server it only holds its state. */
export function createReadingMode(options?: ReadingModeOptions): ReadingMode {
  const mode = startMode(checkOptions(options, CHECKS), new AbortController())
  const [isState, allowed] = STATE
  return {
    ...mode,
    set: (state) => (isState(state) ? mode.set(state) : reject('state', state, allowed)),
  }
}
