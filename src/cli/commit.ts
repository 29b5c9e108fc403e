// With `--add`, the command skips the posts whose pages are up to date, and stages the others.
import { existsSync, readFileSync } from 'node:fs'
import { isWithin } from '../common/paths.js'
import type { Arguments } from './arguments.js'
import { withFolders, type Index } from './files/git-index.js'
import type { Repository } from './files/git.js'
import type { Lookup, Site } from './files/links.js'
import { openMemo, type Memo } from './files/memo.js'
import { digestOf } from './files/seal.js'
import { MARKDOWN } from './files/sources.js'
import { versionOf } from './version.js'

export class Commit {
  /** The pages that git is told to ignore, and does not track. */
  readonly ignored: Set<string>
  readonly #memo: Memo
  readonly #unstaged: Set<string>
  /** What the commit deletes, by each name that a link may give it. */
  readonly #deleted: Set<string>
  readonly #setUp: string
  readonly #converted: string[] = []

  constructor(
    readonly git: Repository,
    readonly index: Index,
    readonly site: Site,
    { settings, fragment, html, math }: Arguments,
    paths: string[],
  ) {
    this.#memo = openMemo(git, paths)
    this.#unstaged = new Set(git.paths('diff', '--name-only', '--no-renames'))
    const pages = index.sources.flatMap(({ path }) => site.layout(path) ?? [])
    this.ignored = git.ignored(pages.filter((page) => !index.blobs.has(page)))
    const deleted = [...index.changed.keys()].filter((path) => !index.has(path))
    this.#deleted = withFolders(deleted.flatMap((path) => [path, path.replace(MARKDOWN, '.html')]))
    const versions = ['markdown-it-bionic', 'markdown-it', 'katex'].map(versionOf)
    this.#setUp = JSON.stringify([versions, process.cwd(), settings, fragment, html, math])
  }

  /** All that may be pages with no post. */
  filesIn(folder: string): string[] {
    const paths = [...this.index.blobs.keys(), ...this.#memo.pages.keys()]
    return paths.filter((path) => path.endsWith('.html') && isWithin(folder, path))
  }

  /** Whether the memo shows that the present inputs made the page that is now there. */
  isUpToDate(post: string, page: string): boolean {
    const { inputs, lookups = [], output } = this.#memo.recipes.get(page) ?? {}
    const isAsMade = !!output && !this.isUnstaged(page) && output === this.#outputAt(page)
    return isAsMade && inputs === this.#inputsOf(post, lookups)
  }

  /** Whether the commit would have the page otherwise than it is on disk. */
  isUnstaged(page: string): boolean {
    return this.#unstaged.has(page) || !(this.index.blobs.has(page) || this.ignored.has(page))
  }

  killsLink(lookups: Lookup[]): boolean {
    const isDead = (target: string): boolean => !this.site.postAt(target) && !this.site.has(target)
    return lookups.some(({ target }) => this.#deleted.has(target) && isDead(target))
  }

  /** With no `text`, whether it has made any. */
  hasMade(page: string, text?: string): boolean {
    const digest = this.#memo.pages.get(page)
    return text === undefined ? !!digest : digest === digestOf(text)
  }

  remember(post: string, page: string, html: string, lookups: Lookup[]): void {
    this.#memo.pages.set(page, digestOf(html))
    this.#memo.recipes.set(page, { inputs: this.#inputsOf(post, lookups), lookups })
    this.#memo.warned.delete(page)
    this.#converted.push(page)
  }

  isFirstWarning(page: string): boolean {
    return !this.#memo.warned.has(page) && !!this.#memo.warned.set(page, true)
  }

  stage(pages: string[]): void {
    const { pages: made, recipes, warned } = this.#memo
    // A page that this commit removes stays in the memo, since the commit may be aborted.
    for (const map of [made, recipes, warned]) {
      for (const page of map.keys())
        if (!this.index.blobs.has(page) && !existsSync(page)) map.delete(page)
    }
    try {
      this.git.stage(pages.filter((page) => !this.ignored.has(page)))
      for (const { path, blob } of this.git.entries()) this.index.blobs.set(path, blob)
      for (const page of this.#converted)
        Object.assign(recipes.get(page) ?? {}, { output: this.#outputAt(page) })
    } finally {
      this.#memo.save()
    }
  }

  #outputAt(page: string): string | undefined {
    if (!this.ignored.has(page)) return this.index.blobs.get(page)
    return existsSync(page) ? digestOf(readFileSync(page, 'utf8')) : undefined
  }

  #inputsOf(post: string, lookups: Lookup[]): string {
    const { blobs, filters } = this.index
    const contentOf = (path = ''): unknown => [blobs.get(path), filters.get(path)]
    const answers = lookups.map(({ target, readsIds }) => {
      const found = this.site.postAt(target)?.path
      return [target, found, this.site.has(target), readsIds && contentOf(found)]
    })
    return digestOf(JSON.stringify([this.#setUp, post, contentOf(post), answers]))
  }
}
