// With `--add`, the command stages the pages that it writes or removes.
import type { Index } from '../git/git-index.js'
import type { Repository } from '../git/repository.js'

export class Stager {
  /** The pages that git is told to ignore, and does not track. */
  readonly ignored: Set<string>
  /** The blob of each file once the pages are staged. Empty if that has failed. */
  readonly stagedBlobs = new Map<string, string>()
  readonly #unstaged: Set<string>

  constructor(
    readonly git: Repository,
    readonly index: Index,
    pages: string[],
  ) {
    this.#unstaged = new Set(git.paths('diff', '--name-only', '--no-renames'))
    this.ignored = git.ignored(pages.filter((page) => !index.blobs.has(page)))
  }

  /** Whether `git add` has work to do: the page differs from the index, or is new and not ignored. */
  isUnstaged(page: string): boolean {
    return this.#unstaged.has(page) || !(this.index.blobs.has(page) || this.ignored.has(page))
  }

  stage(written: string[], removed: string[]): void {
    const added = written.filter((page) => !this.ignored.has(page))
    this.git.stage(added, removed)
    for (const { path, blob } of this.git.entries()) this.stagedBlobs.set(path, blob)
  }
}
