// Tells what became of the post of a file that has none in the coming commit.
import { existsSync } from 'node:fs'
import { join, parse, relative } from 'node:path'
import type { Index } from '../git/git-index.js'
import type { History } from '../git/history.js'
import type { PageCache } from '../hook/page-cache.js'
import type { SiteMap } from '../site/site-map.js'
import { fileSource, type Source } from '../site/sources.js'
import type { Facts } from './decide.js'

/** An HTML file below `--out-dir` that is the page of no staged post. */
export interface Orphan {
  page: string
  post: Exclude<Facts['post'], 'present'>
  /** The post that this commit deletes, as messages name it. */
  deletedName?: string
  /** Its post, if that is on disk but not in the commit. */
  uncommitted?: Source
  /** Some post has its name, so it may be the page of a call such as `notes -o site`. */
  hasNamesake: boolean
}

export class OrphanFinder {
  readonly #pages: Set<string>
  /** The bare names of all staged Markdown files, also those that this call does not convert. */
  readonly #names: Set<string>
  readonly #deletedNames: Set<string>

  constructor(
    readonly site: SiteMap,
    readonly index: Index,
    readonly history: History,
    readonly commit?: PageCache,
  ) {
    this.#pages = new Set(site.posts.flatMap(({ path }) => site.layout(path) ?? []))
    this.#names = new Set(index.sources.map(({ path }) => parse(path).name))
    this.#deletedNames = new Set([...history.deletedNow.keys()].map((page) => parse(page).name))
  }

  among(files: string[]): Orphan[] {
    const withoutPost = [...new Set(files)].filter((page) => !this.#pages.has(page))
    return withoutPost.map((page) => this.#describe(page))
  }

  #describe(page: string): Orphan {
    const origins = this.#originsOf(page)
    const onDisk = origins.find((path) => existsSync(path))
    const deleted = this.history.deletedNow.get(page)
    const { name } = parse(page)
    return {
      page,
      post: this.#stateOfPost(page, origins, !!onDisk),
      deletedName: deleted && relative('.', deleted),
      uncommitted: onDisk ? fileSource(onDisk) : undefined,
      hasNamesake: this.#names.has(name) || this.#deletedNames.has(name),
    }
  }

  /** The paths from which a post would lead to `page`. */
  #originsOf(page: string): string[] {
    const name = relative(this.site.pagesDir, page).replace(/\.html$/, '')
    const paths = this.history.roots.flatMap((root) => [
      this.history.deletedNow.get(page) ?? root,
      join(root, `${name}.md`),
      join(root, `${name}.markdown`),
    ])
    return paths.filter((path) => this.site.layout(path) === page)
  }

  #stateOfPost(page: string, origins: string[], isOnDisk: boolean): Orphan['post'] {
    // `posts` has become a submodule or a link, and the post may be behind it.
    if (origins.some(this.index.has)) return 'unknown'
    const isPublished = this.index.blobs.has(page) && !this.index.added.has(page)
    if (!this.#pages.size && isPublished && this.#mayHaveMoved(page, isOnDisk)) return 'unknown'
    return this.history.deletedNow.has(page) ? 'deleted' : 'gone'
  }

  /** For when no post at all is left, which is seldom meant to empty the site. */
  #mayHaveMoved(page: string, isOnDisk: boolean): boolean {
    // `git rm -r --cached posts`
    if (isOnDisk) return true
    // `git mv posts content`
    if (this.#names.has(parse(page).name)) return true
    // `git rm -r posts`
    if (this.history.deletedNow.has(page) || this.commit?.hasMade(page)) return false
    // A clone of a repository that does not track its posts.
    return true
  }
}
