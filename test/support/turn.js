import { once } from 'node:events'

let turn

/** Waits until `test/run.js` lets this file start a browser. A file that runs alone need not wait. */
export function browserTurn() {
  if (!process.send) return undefined
  if (!turn) process.send('May I start a browser?')
  turn ??= once(process, 'message')
  return turn
}
