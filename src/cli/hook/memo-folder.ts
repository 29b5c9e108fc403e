// The memos of all calls in a repository. A digest there proves that a text is the command's own.
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isWithin, realPath } from '../../common/paths.js'
import type { Index } from '../git/git-index.js'
import { Repository } from '../git/repository.js'
import type { Layout } from '../site/layout.js'
import { isFolder } from '../site/sources.js'
import { digestOf } from './digest.js'
import { Memo, type Recipe } from './memo.js'

export class MemoFolder {
  /** Of all runs without `--add`, whose pages git may never see. */
  readonly #previews: Memo
  readonly #folder: string
  /** As they were before this run. Most runs never ask. */
  #stored?: Memo[]

  /** Previews are noted in the posts' repository if `outDir` is below it, or else in that of `outDir`. */
  static find(outDir: string, posts: string): MemoFolder | undefined {
    const ofPosts = repositoryAt(posts)
    const git = ofPosts && isWithin(ofPosts.top, realPath(outDir)) ? ofPosts : repositoryAt(outDir)
    return git && new MemoFolder(git)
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

  /** Whether another call with `--add` converts the folder of `post` into the folder of `page`. */
  isOfAnotherHook(post: string, page: string, own?: Memo): boolean {
    const hooks = this.#all().filter(({ path }) => ![this.#previews.path, own?.path].includes(path))
    const isBeside = ([otherPage, other]: [string, Recipe]): boolean =>
      dirname(otherPage) === dirname(page) && dirname(other.post ?? '') === dirname(post)
    return hooks.some(({ recipes }) => [...recipes].some(isBeside))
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
  savePreviews(outDir: string, index?: Index): void {
    if (!existsSync(this.#folder) && !isWithin(this.git.top, realPath(outDir))) return
    // A removed page that is still staged comes back whenever a tool hides the unstaged changes.
    this.#previews.forget((page) => !existsSync(page) && !index?.blobs.has(page))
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

/** For a path outside any repository, it gives that of the current folder. */
function repositoryAt(path: string): Repository | undefined {
  let folder = realPath(path)
  while (!isFolder(folder) && folder !== dirname(folder)) folder = dirname(folder)
  try {
    return new Repository(folder)
  } catch {
    // Only `--staged` needs git.
    return undefined
  }
}
