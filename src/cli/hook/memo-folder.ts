// The memos of all calls in a repository. A digest there proves that a text is the command's own.
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isWithin, realPath } from '../../common/paths.js'
import { Repository } from '../git/repository.js'
import type { Layout } from '../site/layout.js'
import { digestOf } from './digest.js'
import { Memo } from './memo.js'

export class MemoFolder {
  /** Of all runs without `--add`, whose pages git may never see. */
  readonly #previews: Memo
  readonly #folder: string
  /** As they were before this run. Most runs never ask. */
  #stored?: Memo[]
  #hookedFolders?: Set<string>

  /** That of the repository which holds `outDir`, or else the current folder. */
  static find(outDir: string): MemoFolder | undefined {
    let folder = realPath(outDir)
    while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder)
    try {
      return new MemoFolder(new Repository(folder))
    } catch {
      // Only `--staged` needs git.
      return undefined
    }
  }

  constructor(readonly git: Repository) {
    this.#previews = Memo.open(git, [])
    this.#folder = dirname(this.#previews.path)
  }

  /** Whether a call has written this very text, to any page. */
  know(text: string): boolean {
    const digest = digestOf(text)
    return this.#all().some(({ pages }) => [...pages.values()].includes(digest))
  }

  /** The posts from which a call made `page` with this very text. */
  postsBehind(page: string, text: string): string[] {
    const digest = digestOf(text)
    const makers = this.#all().filter(({ pages }) => pages.get(page) === digest)
    return makers.flatMap(({ recipes }) => recipes.get(page)?.post ?? [])
  }

  /** Whether a call with `--add` has converted posts in this post's folder. */
  isInHookedFolder(post: string): boolean {
    if (!this.#hookedFolders) {
      const hooks = this.#all().filter(({ path }) => path !== this.#previews.path)
      const posts = hooks.flatMap(({ recipes }) =>
        [...recipes.values()].flatMap((one) => one.post ?? []),
      )
      this.#hookedFolders = new Set(posts.map(dirname))
    }
    return this.#hookedFolders.has(dirname(post))
  }

  notePreview(post: string, page: string, html: string): void {
    const path = realPath(page)
    this.#previews.pages.set(path, digestOf(html))
    this.#previews.recipes.set(path, { post: realPath(post), inputs: '', lookups: [] })
  }

  /** The pages of previews whose posts have since left the disk. */
  abandonedPreviews(layout: Layout): string[] {
    return [...this.#previews.recipes].flatMap(([page, { post }]) =>
      post && !existsSync(post) && layout(post) === page ? page : [],
    )
  }

  /** A repository with no hook gets a memo only for pages that could be committed there. */
  savePreviews(outDir: string): void {
    if (!existsSync(this.#folder) && !isWithin(this.git.top, realPath(outDir))) return
    this.#previews.forget((page) => !existsSync(page))
    try {
      this.#previews.save()
    } catch {
      // The pages are written, and `.git` may be someone else's.
    }
  }

  #all(): Memo[] {
    if (!existsSync(this.#folder)) return []
    this.#stored ??= readdirSync(this.#folder).map((name) => new Memo(join(this.#folder, name)))
    return this.#stored
  }
}
