// Gathers the facts about the file in a page's place, from the disk and from git.
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Arguments } from './arguments.js'
import type { Convert } from './convert.js'
import { decide, type Facts } from './decide.js'
import { withLineFeeds } from './files/digest.js'
import type { LastVersion } from './files/history.js'
import { identityOf } from './files/layout.js'
import { fitsLabel, readLabel } from './files/label.js'
import { readPage, readStoredPage } from './files/read.js'
import { hasClearSign, looksLeftOver, looksOurs, showTheSame } from './files/resemblance.js'
import { isEditedSealedCopy, isSealed } from './files/seal.js'
import type { Source } from './files/sources.js'
import type { Orphan } from './orphans.js'
import type { DuePage, Plan } from './plan.js'

export class Inspector {
  constructor(
    readonly plan: Plan,
    readonly args: Arguments,
    readonly convert: Convert,
  ) {}

  /** What a change to `page` would destroy: the text on disk and, with `--add`, the staged one. */
  async textsAt(page: string): Promise<string[]> {
    const index = this.plan.commit?.index
    const blob = index?.blobs.get(page)
    const staged = index && blob ? await readStoredPage(index.read(page, blob)) : undefined
    return [...new Set([readPage(page), staged])].filter((text) => text !== undefined)
  }

  /** `html` is what the post gives now. With no file in the way, there are no facts. */
  async lookAtDue({ page, source }: DuePage, html: string): Promise<Facts | undefined> {
    const { commit } = this.plan
    const texts = await this.textsAt(page)
    if (!texts.length) return undefined
    const expected = withLineFeeds(html)
    const [text] = texts
    const isStaged = !!commit && !commit.isUnstaged(page)
    return {
      post: 'present',
      isKnownText: text === expected || commit?.hasMade(page, text),
      looksOurs: looksOurs(text, this.args, html),
      isEditedCopy: await this.#isEditedCopy(text, page, source, html),
      isCurrent: isStaged && texts.every((one) => one === expected),
      force: this.args.force,
    }
  }

  async lookAtOrphan({ page, post, draft }: Orphan, text: string): Promise<Facts> {
    const { commit, history } = this.plan
    const facts: Facts = { post, looksOurs: looksLeftOver(text, this.args), force: this.args.force }
    if (post === 'unknown') return facts
    if (commit?.hasMade(page, text) || (draft && text === (await this.#render(draft)))) {
      return { ...facts, isKnownText: true }
    }

    let newest: Facts | undefined
    for (const version of history?.lastVersionsOf(page) ?? []) {
      const compared = { ...facts, ...(await this.#compare(text, page, version)) }
      if (decide(compared) === 'remove') return compared
      newest ??= compared
    }
    return newest ?? facts
  }

  async #compare(text: string, page: string, last: LastVersion): Promise<Partial<Facts>> {
    const html = await this.#render(last.post)
    const isAsCommitted = await isPageOf(last, text)
    return {
      hadPost: true,
      isKnownText: text === html,
      looksOurs: looksOurs(text, this.args, html),
      isEditedCopy: await this.#isEditedCopy(text, page, last.post, html),
      isAsCommitted,
      hasOwnWords: isAsCommitted && text !== html && (await this.#hasOwnWords(text, page, last)),
    }
  }

  /** An edit that was committed without the hook shows as words that the post did not give. */
  async #hasOwnWords(text: string, page: string, last: LastVersion): Promise<boolean> {
    // The first releases read some Markdown otherwise, so their words would prove nothing.
    const mayBeOld = !readLabel(text) && !isSealed(text)
    if (mayBeOld && hasClearSign(text, this.args)) return false
    const post = this.plan.history?.postBehind(last, page)
    const html = post && (await this.#render(post))
    return !html || !showTheSame(text, html)
  }

  async #render(post: Source): Promise<string | undefined> {
    try {
      const { html } = await this.convert(post, () => {}, this.plan.site)
      return withLineFeeds(html)
    } catch {
      // A bad post that is not in the commit is no reason to stop it.
      return undefined
    }
  }

  async #isEditedCopy(text: string, page: string, post: Source, html?: string): Promise<boolean> {
    const label = readLabel(text)
    if (!label) return isEditedSealedCopy(text, post.path)
    const original = resolve(this.plan.site.pagesDir, label)
    if (identityOf(original) === identityOf(page)) return false
    // `posts/deep -o site/deep` labels the same file otherwise than `posts -o site`.
    if (fitsLabel(page, label) && !existsSync(original)) return false
    // It was renamed with its post.
    if (html !== undefined && showTheSame(text, html)) return false
    // It was copied, and not edited.
    if (text === readPage(original)) return false
    // It was renamed with its post, and the post was edited too.
    for (const version of this.plan.history?.lastVersionsOf(original) ?? []) {
      if (await isPageOf(version, text)) return false
    }
    return true
  }
}

async function isPageOf({ page }: LastVersion, text: string): Promise<boolean> {
  return !!page && text === (await readStoredPage(page))
}
