// The memos of all calls in a repository. A digest there proves that a text is the command's own.
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { realPath } from '../../common/paths.js'
import { Repository } from '../git/repository.js'
import { digestOf } from './digest.js'
import { Memo } from './memo.js'

export class MemoFolder {
  /** Of all runs without `--add`, whose pages git may never see. */
  readonly #previews: Memo
  readonly #folder: string
  /** As they were before this run. Most runs never ask. */
  #stored?: Memo[]

  /** Those of the current folder's repository, if there is one. */
  static find(): MemoFolder | undefined {
    try {
      return new MemoFolder(new Repository())
    } catch {
      // Only `--staged` needs git.
      return undefined
    }
  }

  constructor(git: Repository) {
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

  notePreview(post: string, page: string, html: string): void {
    const path = realPath(page)
    this.#previews.pages.set(path, digestOf(html))
    this.#previews.recipes.set(path, { post: realPath(post), inputs: '', lookups: [] })
  }

  /** A repository that has no hook gets no memo. */
  savePreviews(): void {
    if (!existsSync(this.#folder)) return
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
