import { createHash } from 'node:crypto'
import { withLineFeeds } from '../site/read.js'

/** Git may change line ends, so they do not count. */
export function digestOf(text: string): string {
  return createHash('sha256').update(withLineFeeds(text)).digest('hex').slice(0, 16)
}
