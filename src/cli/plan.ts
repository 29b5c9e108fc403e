// For `--out-dir`: lists the pages that are due, and those that may be left over.
import { existsSync, mkdirSync } from 'node:fs'
import { isWithin, realPath } from '../common/paths.js'
import { UsageError } from '../common/problems.js'
import type { FolderArguments } from './arguments.js'
import { Commit } from './commit.js'
import { readIndex, type Index } from './files/git-index.js'
import { Repository } from './files/git.js'
import { History } from './files/history.js'
import { createLayout, type Layout } from './files/layout.js'
import { Site } from './files/links.js'
import { Memos } from './files/memos.js'
import { findSources, isFolder, type Source } from './files/sources.js'
import { OrphanFinder, type Orphan } from './orphans.js'
import type { Report } from './report.js'

export interface DuePage {
  page: string
  source: Source
}

export interface Plan {
  site: Site
  due: DuePage[]
  orphans: Orphan[]
  /** In a repository. */
  memos?: Memos
  /** With `--staged`. */
  history?: History
  /** With `--add`. */
  commit?: Commit
}

export function planFolder(args: FolderArguments, report: Report): Plan {
  const { paths, outDir, staged } = args
  if (paths.includes('-') || !(paths.length || staged)) {
    throw new UsageError('--out-dir needs files or folders, not standard input')
  }
  if (existsSync(outDir) && !isFolder(outDir)) {
    throw new UsageError(`--out-dir must be a folder, and ${outDir} is a file`)
  }
  return staged ? planFromIndex(args, report) : planFromDisk(args, report)
}

function planFromDisk({ paths, outDir }: FolderArguments, report: Report): Plan {
  const sources = findSources(paths, (name, error) => report.fail(name, error))
  const site = new Site(outDir, createLayout(paths, outDir), sources)
  return { site, due: pagesOf(site), orphans: [], memos: Memos.find() }
}

function planFromIndex(args: FolderArguments, report: Report): Plan {
  const git = new Repository()
  // Git names files by their real paths.
  const roots = (args.paths.length ? args.paths : ['.']).map(realPath)
  const pagesDir = realPath(args.outDir)
  if (args.add && !isWithin(git.top, pagesDir)) {
    throw new UsageError('--add needs an --out-dir inside the repository')
  }
  // So that a hook's `git add` always finds it.
  mkdirSync(args.outDir, { recursive: true })

  const index = readIndex(git)
  const layout = createLayout(roots, pagesDir)
  const site = stagedSite(git, index, layout, pagesDir)
  const history = new History(git, index, roots, layout)
  const commit = args.add ? new Commit(git, index, site, args, [...roots, pagesDir]) : undefined

  const changedPages = new Set([...index.changed].flatMap((path) => layout(path) ?? []))
  if (!changedPages.size) warnOfMissing(args.paths, report)
  const pages = pagesOf(site)
  const due = commit ? pages : pages.filter(({ page }) => changedPages.has(page))
  const candidates = [...changedPages, ...(commit?.filesIn(pagesDir) ?? [])]
  const orphans = new OrphanFinder(site, index, history, commit).among(candidates)
  return { site, due, orphans, memos: new Memos(git), history, commit }
}

/** The site as the coming commit has it. */
function stagedSite(git: Repository, index: Index, layout: Layout, pagesDir: string): Site {
  const posts = index.sources.filter(({ path }) => layout(path))
  const has = (path: string): boolean =>
    isWithin(git.top, path) ? index.has(path) : existsSync(path)
  return new Site(pagesDir, layout, posts, has)
}

function pagesOf({ posts, layout }: Site): DuePage[] {
  return posts.map((source) => ({ page: layout(source.path) as string, source }))
}

/** No failure: git removes a folder with its last post, and later commits must still pass. */
function warnOfMissing(paths: string[], report: Report): void {
  for (const path of paths) {
    if (!existsSync(path)) report.warn(path, new Error('no such file or directory'))
  }
}
