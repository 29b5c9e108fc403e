// What `--add` adds to a run: every post is converted, and the pages that differ are staged.
import { existsSync } from 'node:fs'
import { join, parse, relative } from 'node:path'
import type { Repository } from './files/git.js'
import { isWithin, type Layout } from './files/layout.js'
import { digestOf, notePath, readNote, writeNote, type Note } from './files/note.js'
import { fileSource, type Source } from './files/sources.js'
import { blobSource, type Index } from './files/staged.js'

export class Staging {
  readonly #notePath: string
  readonly #note: Note
  readonly #unstaged: Set<string>
  readonly #otherNames: Set<string>

  constructor(
    readonly git: Repository,
    readonly index: Index,
    readonly layout: Layout,
    readonly paths: string[],
    readonly pagesDir: string,
  ) {
    this.#notePath = notePath(git, [...paths, pagesDir])
    this.#note = readNote(this.#notePath)
    this.#unstaged = new Set(git.paths('diff', '--name-only', '--no-renames'))
    const others = index.sources.filter(({ path }) => !layout(path))
    this.#otherNames = new Set(others.map(({ path }) => parse(path).name))
  }

  /** The page of each post, and all that may be pages with no post. */
  pages(): string[] {
    const isPage = (path: string): boolean =>
      path.endsWith('.html') && isWithin(this.pagesDir, path)
    return [
      ...this.index.sources.flatMap(({ path }) => this.layout(path) ?? []),
      ...[...this.index.blobs.keys(), ...this.#note.keys()].filter(isPage),
    ]
  }

  stagedPage(page: string): Source | undefined {
    const blob = this.index.blobs.get(page)
    return blob ? blobSource(this.git, page, () => blob) : undefined
  }

  /** Whether the commit would have the page otherwise than it is on disk. */
  isUnstaged(page: string): boolean {
    return this.#unstaged.has(page) || !this.index.blobs.has(page)
  }

  noteMade(page: string, html: string): void {
    this.#note.set(page, digestOf(html))
  }

  hasMade(page: string, html: string): boolean {
    return this.#note.get(page) === digestOf(html)
  }

  /** The post that is on disk for `page`, though it is not in the commit. */
  draftOf(page: string): Source | undefined {
    const name = relative(this.pagesDir, page).replace(/html$/, '')
    const path = this.paths
      .flatMap((root) => [root, join(root, `${name}md`), join(root, `${name}markdown`)])
      .find((path) => this.layout(path) === page && existsSync(path))
    return path ? fileSource(path) : undefined
  }

  /** Whether `page` may be that of another run, which was given other paths. */
  mayBeOthers(page: string): boolean {
    return this.#otherNames.has(parse(page).name)
  }

  /** Those of `pages` that git is told to ignore, and does not track. */
  ignored(pages: string[]): Set<string> {
    return this.git.ignored(pages.filter((page) => !this.index.blobs.has(page)))
  }

  stage(pages: string[]): void {
    // A page that this commit removes stays noted, since the commit may be aborted.
    const stays = ([page]: string[]): boolean => this.index.blobs.has(page) || existsSync(page)
    writeNote(this.#notePath, new Map([...this.#note].filter(stays)))
    if (pages.length) this.git.stage(pages)
  }
}
