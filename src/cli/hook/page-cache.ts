// With `--add`, the command skips the posts whose pages are up to date, and stages the others.
import { existsSync } from 'node:fs'
import { isWithin } from '../../common/paths.js'
import { withFolders, type Index } from '../git/git-index.js'
import type { Repository } from '../git/repository.js'
import type { PageArguments } from '../page/convert.js'
import type { Lookup } from '../page/links.js'
import { versionOf } from '../page/version.js'
import { readPage } from '../site/read.js'
import type { SiteMap } from '../site/site-map.js'
import { MARKDOWN } from '../site/sources.js'
import { digestOf } from './digest.js'
import { Memo } from './memo.js'

export class PageCache {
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
    readonly site: SiteMap,
    { settings, fragment, html, math }: PageArguments,
    paths: string[],
  ) {
    this.#memo = Memo.open(git, paths)
    this.#unstaged = new Set(git.paths('diff', '--name-only', '--no-renames'))
    const pages = index.sources.flatMap(({ path }) => site.layout(path) ?? [])
    this.ignored = git.ignored(pages.filter((page) => !index.blobs.has(page)))
    const deleted = index.deleted.filter((path) => !index.has(path))
    this.#deleted = withFolders(deleted.flatMap((path) => [path, path.replace(MARKDOWN, '.html')]))
    const versions = ['markdown-it-bionic', 'markdown-it', 'katex'].map(versionOf)
    this.#setUp = JSON.stringify([versions, settings, fragment, html, math])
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
    return lookups.some(({ target }) => this.#deleted.has(target) && !this.site.reaches(target))
  }

  /** With no `text`, whether it has made any. */
  hasMade(page: string, text?: string): boolean {
    const digest = this.#memo.pages.get(page)
    return text === undefined ? !!digest : digest === digestOf(text)
  }

  remember(post: string, page: string, html: string, lookups: Lookup[]): void {
    this.#memo.pages.set(page, digestOf(html))
    this.#memo.recipes.set(page, { post, inputs: this.#inputsOf(post, lookups), lookups })
    this.#memo.warned.delete(page)
    this.#memo.settled.delete(page)
    this.#converted.push(page)
  }

  /** Whether this file was kept before, and neither it nor the history's `boundary` has changed. */
  isSettled(page: string, boundary: string): boolean {
    return this.#memo.settled.get(page) === this.#stateOf(page, boundary)
  }

  settle(page: string, boundary: string): void {
    this.#memo.settled.set(page, this.#stateOf(page, boundary))
  }

  hasWarnedOf(page: string): boolean {
    return this.#memo.warned.has(page)
  }

  noteWarning(page: string): void {
    this.#memo.warned.set(page, true)
  }

  stage(pages: string[]): void {
    // A page that this commit removes stays in the memo, since the commit may be aborted.
    this.#memo.forget((page) => !this.index.blobs.has(page) && !existsSync(page))
    try {
      this.git.stage(pages.filter((page) => !this.ignored.has(page)))
      for (const { path, blob } of this.git.entries()) this.index.blobs.set(path, blob)
      for (const page of this.#converted) {
        const recipe = this.#memo.recipes.get(page)
        if (recipe) recipe.output = this.#outputAt(page)
      }
    } finally {
      this.#memo.save()
    }
  }

  #outputAt(page: string): string | undefined {
    if (!this.ignored.has(page)) return this.index.blobs.get(page)
    const text = readPage(page)
    return text === undefined ? undefined : digestOf(text)
  }

  #stateOf(page: string, boundary: string): string {
    const unstagedText = this.isUnstaged(page) ? readPage(page) : undefined
    return digestOf(
      JSON.stringify([this.#setUp, boundary, this.index.blobs.get(page), unstagedText]),
    )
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
