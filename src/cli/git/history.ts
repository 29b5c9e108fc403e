// Finds in git what a page was when its post was last there.
import { existsSync, readFileSync } from 'node:fs'
import { addTo } from '../../common/groups.js'
import type { Layout } from '../site/layout.js'
import type { Source } from '../site/sources.js'
import type { Index } from './git-index.js'
import type { Change, Repository } from './repository.js'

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
  /** The coming commit's deletions of posts, by page. */
  readonly deletedNow = new Map<string, Change>()
  /** By page. Most commits never ask, so it is read on first use. */
  #deletions?: Map<string | undefined, Change[]>
  #boundary?: string

  constructor(
    readonly git: Repository,
    readonly index: Index,
    readonly roots: string[],
    readonly layout: Layout,
  ) {
    for (const change of index.changes) {
      const page = !index.blobs.has(change.path) && layout(change.path)
      if (page) this.deletedNow.set(page, change)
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

  /** Each post that has had this page, as it was when it was deleted. Newest first. */
  *deletedPostsOf(page: string): Iterable<Source> {
    for (const { path, oldBlob } of this.#deletionsOf(page)) {
      if (oldBlob) yield this.index.read(path, oldBlob)
    }
  }

  /** Those posts, each with its page as it was then. Each costs several calls of git. */
  *lastVersionsOf(page: string): Iterable<LastVersion> {
    for (const { path, commit } of this.#deletionsOf(page)) {
      const parents = commit ? this.git.parentsOf(commit) : ['HEAD']
      for (const parent of parents) yield* this.#versionAt(parent, path, page)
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

  /** A caller that stops at the coming commit's own deletion costs no search. */
  *#deletionsOf(page: string): Iterable<Change> {
    const now = this.deletedNow.get(page)
    if (now) yield now
    if (!this.#deletions) {
      const all = this.git.deletionsBelow(this.roots)
      this.#deletions = new Map()
      for (const deletion of all) addTo(this.#deletions, this.layout(deletion.path), deletion)
    }
    yield* this.#deletions.get(page) ?? []
  }
}
