// Finds in git what a page was when its post was last there.
import { existsSync, readFileSync } from 'node:fs'
import { addTo } from '../../common/groups.js'
import type { Layout } from '../site/layout.js'
import type { Source } from '../site/sources.js'
import type { Index } from './git-index.js'
import type { Deletion, Repository } from './repository.js'

/** A post and its page, as they were committed just before the post was deleted. */
export interface LastVersion {
  commit: string
  post: Source
  page?: Source
}

interface PageChange {
  /** As that commit has it. */
  post: Source
  /** That commit changed the post too. */
  cameWithPost: boolean
}

export class History {
  /** The post that the coming commit deletes, by its page. */
  readonly deletedNow = new Map<string, string>()
  /** By page. Most commits never ask, so it is read on first use. */
  #deletions?: Map<string, Deletion[]>
  #boundary?: string

  constructor(
    readonly git: Repository,
    readonly index: Index,
    readonly roots: string[],
    readonly layout: Layout,
  ) {
    for (const post of index.deleted) {
      const page = layout(post)
      if (page) this.deletedNow.set(page, post)
    }
  }

  /** The commits at which a shallow clone ends. Fetching more may change the answers. */
  get boundary(): string {
    if (this.#boundary === undefined) {
      const path = this.git.privatePath('shallow')
      this.#boundary = existsSync(path) ? readFileSync(path, 'utf8') : ''
    }
    return this.#boundary
  }

  /** Newest first. A caller that stops at the coming commit's own deletion costs no search. */
  *lastVersionsOf(page: string): Iterable<LastVersion> {
    const deleted = this.deletedNow.get(page)
    if (deleted) yield* this.#versionAt('HEAD', deleted, page)
    for (const { path, commit } of this.#deletionsByPage().get(page) ?? []) {
      for (const parent of this.git.parentsOf(commit)) yield* this.#versionAt(parent, path, page)
    }
  }

  /** The last commit to a page before its post went. The post may have been edited since. */
  lastChangeOf(page: string, last: LastVersion): PageChange | undefined {
    const commit = this.git.lastChangeOf(page, last.commit)
    const [version] = this.#versionAt(commit, last.post.path, page)
    if (!version) return undefined
    const cameWithPost = this.git.lastChangeOf(last.post.path, commit) === commit
    return { post: version.post, cameWithPost }
  }

  /** None if the commit lacks the post, as one parent of a merge may. */
  #versionAt(commit: string, postPath: string, pagePath: string): LastVersion[] {
    const blobs = this.git.blobsAt(commit, [postPath, pagePath])
    const [post, page] = [postPath, pagePath].map((path) => {
      const blob = blobs.get(path)
      return blob ? this.index.read(path, blob) : undefined
    })
    return post ? [{ commit, post, page }] : []
  }

  #deletionsByPage(): Map<string, Deletion[]> {
    if (this.#deletions) return this.#deletions
    const deletions = new Map<string, Deletion[]>()
    for (const deletion of this.git.deletionsBelow(this.roots)) {
      const page = this.layout(deletion.path)
      if (page) addTo(deletions, page, deletion)
    }
    this.#deletions = deletions
    return deletions
  }
}
