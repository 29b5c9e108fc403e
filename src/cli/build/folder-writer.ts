// The command with `--out-dir`. For each page of the plan: look, decide, act.
import { rmSync } from 'node:fs'
import { join, relative } from 'node:path'
import { Problem } from '../../common/problems.js'
import { decide, type Facts } from '../ownership/decide.js'
import { Inspector } from '../ownership/inspector.js'
import type { Orphan } from '../ownership/orphans.js'
import type { Convert } from '../page/convert.js'
import { fitsLabel, readLabel } from '../page/label.js'
import { identityOf } from '../site/layout.js'
import { readPage } from '../site/read.js'
import type { Source } from '../site/sources.js'
import { writeWhole } from '../site/write.js'
import { reasonToWarn, warnOfPages, type KeptReason } from './page-warnings.js'
import type { FolderArguments, Plan } from './plan.js'
import type { Report } from './report.js'

export class FolderWriter {
  readonly #inspector: Inspector
  /** The identities of the posts' own files. */
  readonly #inputs: Set<string>
  /** The name of each page's post, by the page's identity. */
  readonly #owners = new Map<string, string>()
  readonly #written: string[] = []
  readonly #removed: string[] = []
  readonly #kept: Record<KeptReason, string[]> = { unproved: [], unknown: [], unowned: [] }

  constructor(
    readonly plan: Plan,
    readonly args: FolderArguments,
    readonly convert: Convert,
    readonly report: Report,
  ) {
    this.#inspector = new Inspector(plan, args, convert)
    this.#inputs = new Set(plan.site.posts.map(({ path }) => identityOf(path)))
  }

  /** Goes on after a bad file, and ends with a summary. */
  async run(): Promise<void> {
    const { due, orphans, memos, history, cache } = this.plan
    for (const [done, source] of due.entries()) {
      this.report.progress(done, due.length)
      await this.#update(source).catch((error) => this.report.fail(source.name, error))
    }
    for (const orphan of orphans) {
      const name = orphan.deletedName ?? this.#nameOf(orphan.page)
      await this.#visitOrphan(orphan).catch((error) => this.report.fail(name, error))
    }

    const ignored = this.#written.filter((page) => cache?.stager.ignored.has(page))
    warnOfPages({ ...this.#kept, ignored }, (page) => this.#nameOf(page), this.report)
    if (!cache) memos?.savePreviews(this.args.outDir, history?.index)
    try {
      cache?.stager.stage(this.#written, this.#removed)
    } finally {
      cache?.save(new Set(orphans.map(({ page }) => page)))
    }
    this.report.say(this.#summary())
  }

  async #update(source: Source): Promise<void> {
    const { site, memos, history, cache } = this.plan
    const page = site.layout(source.path) as string
    this.#claim(page, source)
    if (cache?.isUpToDate(source.path, page)) return

    const warnings: Problem[] = []
    const { html, lookups } = await this.convert(source, (problem) => warnings.push(problem), site)
    // With `--force` and nothing to stage, the old file cannot matter, and may be unreadable.
    const ignoresOldFile = this.args.force && !cache
    const facts = ignoresOldFile ? undefined : await this.#inspector.lookAtDue(page, source, html)
    const action = facts ? decide(facts) : 'write'
    // A link that this commit kills gets its warning even if the page stays the same.
    const losesLink = lookups.some(
      ({ target }) => history?.index.deadTargets.has(target) && !site.reaches(target),
    )
    if (action !== 'keep' || losesLink) {
      for (const problem of warnings) this.report.warn(source.name, problem)
    }
    if (action === 'refuse') throw this.#refusal(page, 'overwrite', facts)
    if (action === 'write') {
      writeWhole(this.#nameOf(page), html)
      this.#written.push(page)
    }
    if (cache) cache.remember(source.path, page, html, lookups)
    else memos?.notePreview(source.path, page, html)
  }

  /** Throws if the page's place is taken by a post, or by the page of another. */
  #claim(page: string, source: Source): void {
    const identity = identityOf(page)
    const owner = this.#owners.get(identity)
    if (owner) {
      throw new Problem(`${this.#nameOf(page)} is already the page of ${owner}; rename one of them`)
    }
    if (this.#inputs.has(identity)) {
      throw new Problem(`its page would overwrite the source ${this.#nameOf(page)}`)
    }
    this.#owners.set(identity, source.name)
  }

  async #visitOrphan(orphan: Orphan): Promise<void> {
    const { page, post } = orphan
    const { cache, history } = this.plan
    if (this.#inputs.has(identityOf(page))) return
    if (post !== 'gone' || !cache || !history) return this.#removeOrKeep(orphan)

    // A file that stays would otherwise cost a search of the history on each commit.
    if (cache.isSettled(page, history.boundary)) return
    await this.#removeOrKeep(orphan)
    if (!this.#removed.includes(page)) cache.settle(page, history.boundary)
  }

  async #removeOrKeep(orphan: Orphan): Promise<void> {
    const { page } = orphan
    const { memos, cache } = this.plan
    // If its file is a post's page too, only its entry in the index can go.
    const isOnlyStaged = orphan.isRespelled || this.#owners.has(identityOf(page))
    const texts = await this.#inspector.textsAt(page, isOnlyStaged)
    const otherPosts = this.#inspector.otherPostsBehind(page, texts)
    const isOfAnotherHook = otherPosts.some((post) =>
      memos?.isOfAnotherHook(post, page, cache?.memo),
    )
    if (!texts.length || isOfAnotherHook) return
    // A preview made it from a post that is not this call's, as `drafts -o site` does.
    if (otherPosts.length) return this.#keep(page, 'unowned')

    for (const text of texts) {
      const facts = await this.#inspector.lookAtOrphan(orphan, text)
      const action = decide(facts)
      if (action === 'refuse') throw this.#refusal(page, 'remove')
      if (action === 'keep') return this.#keep(page, reasonToWarn(page, text, facts))
    }
    if (!isOnlyStaged) rmSync(page, { force: true })
    this.#removed.push(page)
  }

  #keep(page: string, reason?: KeptReason): void {
    const { cache } = this.plan
    if (!reason || cache?.memo.warned.has(page)) return
    // An edited preview must be named again by the commit that would publish it.
    const isUnseenPreview = reason === 'unowned' && !cache?.stager.index.blobs.has(page)
    if (!isUnseenPreview) cache?.memo.warned.set(page, true)
    this.#kept[reason].push(page)
  }

  #refusal(page: string, verb: string, facts?: Facts): Problem {
    let cause = `was not written by this command${facts?.isEditedCopy ? ' for this post' : ''}`
    // With a label that fits, it may also be our own page, written with an inner `--out-dir`.
    const label = facts?.isEditedCopy && readLabel(readPage(page) ?? '')
    if (label && fitsLabel(page, label)) {
      cause = `may be a copy of ${join(this.args.outDir, label)} that ${cause}`
    }
    return new Problem(`${this.#nameOf(page)} ${cause}; move it, or ${verb} it with --force`)
  }

  #summary(): string {
    const count = this.#written.length
    const what =
      count === 1 ? this.#nameOf(this.#written[0]) : `${count} pages to ${this.args.outDir}`
    const parts = [`Wrote ${what}`]
    if (this.#removed.length) parts.push(`removed ${this.#removed.length}`)
    if (this.report.failures) parts.push(`${this.report.failures} failed`)
    return parts.join(', ')
  }

  /** As the user would write it. */
  #nameOf(page: string): string {
    return join(this.args.outDir, relative(this.plan.site.pagesDir, page))
  }
}
