// The command removes a file only if it made that file, nobody has changed it since, and its post
// is known to be gone.
import type { SealState } from './files/seal.js'

export type Action = 'write' | 'keep' | 'remove' | 'refuse'

/** What is known about the file in a page's place. */
export interface Facts {
  /** `deleted` by this commit, `gone` before it, or `unknown`, as behind a submodule. */
  post: 'present' | 'deleted' | 'gone' | 'unknown'
  seal: SealState
  /** The memo or a conversion of the post gives exactly this text. */
  isKnownText: boolean
  /** It has a page's generator tag or a fragment's marks. Copies have those too. */
  looksOurs: boolean
  isAsCommitted: boolean
  /** Writing and staging the page would change nothing. */
  isCurrent: boolean
  force: boolean
}

export function decide(facts: Facts): Action {
  const { post, seal, isKnownText, looksOurs, isAsCommitted, isCurrent, force } = facts
  if (post === 'present') {
    if (isCurrent) return 'keep'
    const isOthers = !isKnownText && (!looksOurs || seal === 'copied and edited')
    return isOthers && !force ? 'refuse' : 'write'
  }
  if (post === 'unknown') return 'keep'
  if (isKnownText || seal === 'intact') return 'remove'
  if (post === 'gone') return 'keep'

  // Fragments and the pages of versions before 0.3 have no seal. Git keeps what was committed.
  if (force || (seal === 'none' && looksOurs && isAsCommitted)) return 'remove'
  return looksOurs ? 'keep' : 'refuse'
}
