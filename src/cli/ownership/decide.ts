// The command removes a file only if it made that file, nobody has changed it since, and its post
// is known to be gone.

export type Action = 'write' | 'keep' | 'remove' | 'refuse'

/** What is known about the file in a page's place. */
export interface Facts {
  /** `deleted` by this commit, `gone` before it, or `unknown`, as behind a submodule. */
  post: 'present' | 'deleted' | 'gone' | 'unknown'
  /** The memo or a conversion of the post gives exactly this text. */
  isKnownText?: boolean
  /** It has a page's generator tag or a fragment's marks. Copies have those too. */
  looksOurs?: boolean
  /** It was made for another place, and may have been edited since. */
  isEditedCopy?: boolean
  /** Git knows of a post that had its page here. */
  hadPost?: boolean
  /** It is as it was committed when its post was last there. */
  isAsCommitted?: boolean
  /** It was committed with words or tags that its post did not give. */
  hasCommittedEdit?: boolean
  /** Writing and staging the page would change nothing. */
  isCurrent?: boolean
  force?: boolean
}

export function decide(facts: Facts): Action {
  const { post, isKnownText, looksOurs, isCurrent, force } = facts
  const isPageOfPost = looksOurs && !facts.isEditedCopy
  const isUnchanged = facts.isAsCommitted && !facts.hasCommittedEdit
  if (post === 'present') {
    if (isCurrent) return 'keep'
    return isKnownText || isPageOfPost || force ? 'write' : 'refuse'
  }
  if (post === 'unknown') return 'keep'
  if (isKnownText || (isPageOfPost && isUnchanged)) return 'remove'
  if (post === 'gone') return 'keep'
  if (force) return 'remove'
  return looksOurs ? 'keep' : 'refuse'
}
