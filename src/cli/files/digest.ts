import { createHash } from 'node:crypto'

/** Git may change line ends, so they do not count. */
export function digestOf(text: string): string {
  return createHash('sha256').update(withLineFeeds(text)).digest('hex').slice(0, 16)
}

export function withLineFeeds(text: string): string {
  return text.replaceAll('\r\n', '\n')
}
