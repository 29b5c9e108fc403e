// With `--add`, the command skips the posts whose pages are up to date, and the files that it kept.
import { existsSync } from 'node:fs'
import { isWithin } from '../../common/paths.js'
import type { PageArguments } from '../page/convert.js'
import type { Lookup } from '../page/links.js'
import { versionOf } from '../page/version.js'
import { readPage } from '../site/read.js'
import type { SiteMap } from '../site/site-map.js'
import { digestOf } from './digest.js'
import { Memo, forgetIn } from './memo.js'
import type { Stager } from './stager.js'

export class PageCache {
  readonly memo: Memo
  /** The versions and all the arguments, so that no flag can leave a page stale. */
  readonly #setUp: string
  readonly #converted: string[] = []

  /** `args` has real paths, which are the same from any folder. */
  constructor(
    readonly stager: Stager,
    readonly site: SiteMap,
    args: PageArguments & { paths: string[] },
  ) {
    this.memo = Memo.open(stager.git, [...args.paths, site.pagesDir])
    this.#setUp = JSON.stringify([
      ['markdown-it-bionic', 'markdown-it', 'katex'].map(versionOf),
      args,
    ])
  }

  /** The HTML files there that the index or the memo has. Any may be a page with no post. */
  filesIn(folder: string): string[] {
    const paths = [...this.stager.index.blobs.keys(), ...this.memo.pages.keys()]
    return paths.filter((path) => path.endsWith('.html') && isWithin(folder, path))
  }

  /** Whether the memo shows that the present inputs made the page that is now there. */
  isUpToDate(post: string, page: string): boolean {
    const { inputs, lookups = [], output } = this.memo.recipes.get(page) ?? {}
    const isAsMade = !!output && !this.stager.isUnstaged(page) && output === this.#outputAt(page)
    return isAsMade && inputs === this.#inputsOf(post, lookups)
  }

  hasMade(page: string, text: string): boolean {
    return this.memo.pages.get(page) === digestOf(text)
  }

  remember(post: string, page: string, html: string, lookups: Lookup[]): void {
    this.memo.pages.set(page, digestOf(html))
    this.memo.recipes.set(page, { post, inputs: this.#inputsOf(post, lookups), lookups })
    this.#converted.push(page)
  }

  /** Whether this file was kept before, and neither it nor the history's `boundary` has changed. */
  isSettled(page: string, boundary: string): boolean {
    return this.memo.settled.get(page) === this.#stateOf(page, boundary)
  }

  settle(page: string, boundary: string): void {
    this.memo.settled.set(page, this.#stateOf(page, boundary))
  }

  save(orphans: Set<string>): void {
    // A file that has got a post or left the index is looked at anew, should it be left over again.
    forgetIn([this.memo.warned, this.memo.settled], (page) => !orphans.has(page))
    // A page that this commit removes stays in the memo, since the commit may be aborted.
    this.memo.forget((page) => !this.stager.index.blobs.has(page) && !existsSync(page))
    for (const page of this.#converted) {
      const recipe = this.memo.recipes.get(page)
      if (recipe) recipe.output = this.#outputAt(page, this.stager.stagedBlobs)
    }
    this.memo.save()
  }

  #outputAt(page: string, blobs = this.stager.index.blobs): string | undefined {
    if (!this.stager.ignored.has(page)) return blobs.get(page)
    const text = readPage(page)
    return text === undefined ? undefined : digestOf(text)
  }

  #stateOf(page: string, boundary: string): string {
    const unstagedText = this.stager.isUnstaged(page) ? readPage(page) : undefined
    return digestOf(
      JSON.stringify([this.#setUp, boundary, this.stager.index.blobs.get(page), unstagedText]),
    )
  }

  #inputsOf(post: string, lookups: Lookup[]): string {
    const { blobs, filters } = this.stager.index
    const contentOf = (path = ''): unknown => [blobs.get(path), filters.get(path)]
    const answers = lookups.map(({ target, readsIds }) => {
      const found = this.site.postAt(target)?.path
      return [target, found, this.site.has(target), readsIds && contentOf(found)]
    })
    return digestOf(JSON.stringify([this.#setUp, post, contentOf(post), answers]))
  }
}
