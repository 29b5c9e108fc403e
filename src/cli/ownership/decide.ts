// The command removes a file only if it made that file, nobody has changed it since, and its post
// is known to be gone.

export type Action = 'write' | 'keep' | 'remove' | 'refuse'

/** An orphan's post is `deleted` by this commit, `gone` before it, or `unknown`: it may still exist. */
export type Fate = 'deleted' | 'gone' | 'unknown'

/** What is known about the post of an orphan. */
export interface PostFacts {
  /** A link or a submodule stands in its place, or above it. */
  isBehindLink?: boolean
  isDeletedNow?: boolean
  noPostIsLeft?: boolean
  /** Its page is in the last commit, and in the coming one. */
  isPublished?: boolean
  /** As after `git rm -r --cached posts`. */
  isOnDisk?: boolean
  /** As after `git mv posts content`. */
  isStagedElsewhere?: boolean
  /** Not so in a clone of a repository that does not track its posts. */
  wasConvertedHere?: boolean
}

/** What is known about the file in a page's place. */
export interface Facts {
  post: 'present' | Fate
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

export function fateOfPost(facts: PostFacts): Fate {
  const wasTracked = facts.isDeletedNow || facts.wasConvertedHere
  const mayHaveMoved = facts.isOnDisk || facts.isStagedElsewhere || !wasTracked
  // Removing every page is seldom meant, so it takes proof that the posts were deleted.
  const wouldEmptySite = facts.noPostIsLeft && facts.isPublished
  if (facts.isBehindLink || (wouldEmptySite && mayHaveMoved)) return 'unknown'
  return facts.isDeletedNow ? 'deleted' : 'gone'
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
