// The warnings about pages that stay with no post, or that are not staged.
import type { Facts } from '../ownership/decide.js'
import { fitsLabel, readLabel } from '../page/label.js'
import type { Report } from './report.js'

const REASONS = {
  unproved: 'it has no post, but someone may have made or changed it',
  unknown: 'the post is not in the commit, but may still exist',
  unowned: 'there is no such post here, but another call may own the page',
}

export type KeptReason = keyof typeof REASONS

/** Someone's own file gets no warning. */
export function reasonToWarn(page: string, text: string, facts: Facts): KeptReason | undefined {
  if (!facts.looksOurs) return undefined
  if (facts.post === 'unknown') return 'unknown'
  const label = readLabel(text)
  const isCopy = !!label && !fitsLabel(page, label)
  return facts.post === 'deleted' || facts.hadPost || isCopy ? 'unproved' : 'unowned'
}

export function warnOfPages(
  { unproved, unknown, unowned, ignored }: Record<KeptReason | 'ignored', string[]>,
  nameOf: (page: string) => string,
  report: Report,
): void {
  function warn([first, ...more]: string[], verb: string, cause: string): void {
    const pages = more.length ? `this page and ${more.length} more` : 'this page'
    if (first) report.warn(nameOf(first), new Error(`${verb} ${pages}: ${cause}`))
  }
  const advice = 'Remove a leftover with git rm'
  // Each is named, since it may be a draft's page and gets no second warning.
  const others = unowned.slice(1).map(nameOf).join(', ')

  for (const page of unproved) warn([page], 'kept', `${REASONS.unproved}. ${advice}`)
  warn(unknown, 'kept', `${REASONS.unknown}. ${advice}`)
  warn(unowned, 'kept', `${REASONS.unowned}. ${advice}${others && `. The others: ${others}`}`)
  warn(ignored, 'git ignores', 'written, but not staged')
}
