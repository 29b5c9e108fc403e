// Gathers the facts about the file in a page's place, from the disk and from git.
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { History, LastVersion } from '../git/history.js'
import type { MemoFolder } from '../hook/memo-folder.js'
import type { PageCache } from '../hook/page-cache.js'
import type { Convert, PageArguments } from '../page/convert.js'
import { fitsLabel, labelTag, readLabel } from '../page/label.js'
import { identityOf } from '../site/layout.js'
import { readPage, readStoredPage, withLineFeeds } from '../site/read.js'
import type { SiteMap } from '../site/site-map.js'
import type { Source } from '../site/sources.js'
import { decide, type Facts } from './decide.js'
import type { Orphan } from './orphans.js'
import {
  hasClearSign,
  hasConflict,
  haveLikeHeads,
  looksLeftOver,
  looksOurs,
  showTheSame,
} from './resemblance.js'
import { isEditedSealedCopy, isSealBroken, isSealed } from './seal.js'

export interface Evidence {
  site: SiteMap
  /** In a repository. */
  memos?: MemoFolder
  /** With `--staged`. */
  history?: History
  /** With `--add`. */
  cache?: PageCache
}

export class Inspector {
  constructor(
    readonly evidence: Evidence,
    readonly args: PageArguments & { force: boolean },
    readonly convert: Convert,
  ) {}

  /** What a change to `page` would destroy: the text on disk and, with `--add`, the staged one. */
  async textsAt(page: string, isOnlyStaged = false): Promise<string[]> {
    const index = this.evidence.cache?.stager.index
    const blob = index?.blobs.get(page)
    const staged = index && blob ? await readStoredPage(index.read(page, blob)) : undefined
    const onDisk = isOnlyStaged ? undefined : readPage(page)
    return [...new Set([onDisk, staged])].filter((text) => text !== undefined)
  }

  /** `html` is what the post gives now. With no file in the way, there are no facts. */
  async lookAtDue(page: string, source: Source, html: string): Promise<Facts | undefined> {
    const { site, memos, history, cache } = this.evidence
    const texts = await this.textsAt(page)
    if (!texts.length) return undefined
    const expected = withLineFeeds(html)
    const [text] = texts
    const isStaged = !!cache && !cache.stager.isUnstaged(page)
    // A merge may bring in another page's label. Markers alone prove nothing: a copy may quote them.
    const isMergedPage =
      hasConflict(text) &&
      (history?.index.has(page) || text.includes(labelTag(page, site.pagesDir)))
    return {
      post: 'present',
      isKnownText: text === expected || cache?.hasMade(page, text),
      looksOurs: looksOurs(text, this.args, html) || memos?.know(text),
      isEditedCopy: !isMergedPage && (await this.#isEditedCopy(text, page, source, html)),
      isCurrent: isStaged && texts.every((one) => one === expected),
      force: this.args.force,
    }
  }

  /** The posts, still there, from which a memo shows that another call made this page. */
  otherPostsBehind(page: string, texts: string[]): string[] {
    const { memos, history } = this.evidence
    const posts = texts.flatMap((text) => memos?.postsBehind(page, text) ?? [])
    return posts.filter((post) => history?.index.blobs.has(post))
  }

  async lookAtOrphan(orphan: Orphan, text: string): Promise<Facts> {
    const { page, post } = orphan
    const wasMadeHere = !!this.evidence.memos?.postsBehind(page, text).length
    const isOurs = wasMadeHere || looksLeftOver(text, this.args)
    const facts: Facts = { post, looksOurs: isOurs, force: this.args.force }
    if (post === 'unknown') return facts
    if (await this.#isKnownText(orphan, text)) return { ...facts, isKnownText: true }

    // A post may have been deleted more than once, or in a merge. Any of its versions is proof.
    const tried: Facts[] = []
    for (const version of this.evidence.history?.lastVersionsOf(page) ?? []) {
      const compared = { ...facts, ...(await this.#compare(text, page, version)) }
      if (decide(compared) === 'remove') return compared
      tried.push(compared)
    }
    return tried[0] ?? facts
  }

  /** Whether a memo shows that this call's post gave `text`, or a draft or a deleted post gives it. */
  async #isKnownText({ page, uncommitted }: Orphan, text: string): Promise<boolean> {
    const { site, memos, history, cache } = this.evidence
    if (cache?.hasMade(page, text)) return true
    if (memos?.postsBehind(page, text).some((post) => site.layout(post) === page)) return true
    if (uncommitted && text === (await this.#render(uncommitted))) return true
    for (const post of history?.deletedPostsOf(page) ?? []) {
      if (text === (await this.#render(post))) return true
    }
    return false
  }

  async #compare(text: string, page: string, last: LastVersion): Promise<Partial<Facts>> {
    const html = await this.#render(last.post)
    const isAsCommitted = await isPageOf(last, text)
    return {
      hadPost: true,
      looksOurs: looksOurs(text, this.args, html),
      isEditedCopy: await this.#isEditedCopy(text, page, last.post, html),
      isAsCommitted,
      hasCommittedEdit: isAsCommitted && (await this.#hasCommittedEdit(text, page, last)),
    }
  }

  /** An edit that was committed without the hook shows as words or tags that the post did not give. */
  async #hasCommittedEdit(text: string, page: string, last: LastVersion): Promise<boolean> {
    if (isSealed(text)) return isSealBroken(text)
    const change = this.evidence.history?.lastChangeOf(page, last)
    // The page came before its post did.
    if (!change) return true
    // An old release may have rendered this post differently. Its page was committed with the post,
    // whereas an edit by hand is usually a commit of its own.
    const isLabelled = !!readLabel(text)
    const isOfOldRelease = !isLabelled && hasClearSign(text, this.args)
    if (isOfOldRelease && change.cameWithPost) return false
    const html = await this.#render(change.post)
    if (!html || !showTheSame(text, html)) return true
    return isLabelled && !haveLikeHeads(text, html)
  }

  async #render(post: Source): Promise<string | undefined> {
    try {
      const { html } = await this.convert(post, () => {}, this.evidence.site)
      return withLineFeeds(html)
    } catch {
      // A bad post that is not in the commit is no reason to stop it.
      return undefined
    }
  }

  async #isEditedCopy(text: string, page: string, post: Source, html?: string): Promise<boolean> {
    const label = readLabel(text)
    if (!label) return isEditedSealedCopy(text, post.path)
    const { site, memos, history } = this.evidence
    const original = resolve(site.pagesDir, label)
    if (identityOf(original) === identityOf(page)) return false

    const wasRenamedWithPost = html !== undefined && showTheSame(text, html)
    const isUnedited = text === readPage(original) || memos?.know(text)
    if (wasRenamedWithPost || isUnedited) return false

    const versions = [...(history?.lastVersionsOf(original) ?? [])]
    let wasRenamedWithEditedPost = false
    for (const version of versions) wasRenamedWithEditedPost ||= await isPageOf(version, text)
    // `posts/deep -o site/deep` gives "deep/b.html" the label "b.html".
    const hasOriginal = existsSync(original) || versions.length > 0
    const isFromInnerFolder = fitsLabel(page, label) && !hasOriginal
    return !wasRenamedWithEditedPost && !isFromInnerFolder
  }
}

async function isPageOf({ page }: LastVersion, text: string): Promise<boolean> {
  return !!page && text === (await readStoredPage(page))
}
