import { existsSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import type { Layout } from './layout.js'
import { MARKDOWN, type Source } from './sources.js'

/** A folder's own post. The first of these that it has is the one. */
const FOLDER_POSTS = [/^index\.(md|markdown)$/i, /^readme\.(md|markdown)$/i]

/** The posts that the command was given, and where their pages go. */
export class SiteMap {
  /** The page of each post, in the same order. */
  readonly pages: string[]
  readonly #posts: Map<string, Source>
  readonly #folderPosts = new Map<string, Source>()

  /** `has` tells whether a file or a folder is published with the posts. */
  constructor(
    readonly pagesDir: string,
    readonly layout: Layout,
    readonly posts: Source[],
    readonly has: (path: string) => boolean = existsSync,
  ) {
    this.pages = posts.map(({ path }) => layout(path) as string)
    this.#posts = new Map(posts.map((post) => [post.path, post]))
    for (const name of [...FOLDER_POSTS].reverse()) {
      for (const post of posts) {
        if (name.test(basename(post.path))) this.#folderPosts.set(dirname(post.path), post)
      }
    }
  }

  /** The post that a link names: by its source, by its page or by its folder. */
  postAt(target: string): Source | undefined {
    if (!target.endsWith('.html') || this.has(target)) {
      return this.#posts.get(target) ?? this.#folderPosts.get(target)
    }
    const [short, long] = ['.md', '.markdown'].map((end) => target.replace(/\.html$/, end))
    return this.#posts.get(short) ?? this.#posts.get(long)
  }

  reaches(target: string): boolean {
    return !!this.postAt(target) || this.has(target)
  }

  /** The page that a link leads to, if it names a post, even one that is not written yet. */
  pageFor(target: string): string | undefined {
    const post = this.postAt(target)
    if (post) return this.layout(post.path)
    return MARKDOWN.test(target) ? this.layout(target) : undefined
  }
}
