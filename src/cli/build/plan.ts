// For `--out-dir`: lists the pages that are due, and those that may be left over.
import { existsSync, mkdirSync } from 'node:fs'
import { isWithin, realPath } from '../../common/paths.js'
import { UsageError } from '../../common/problems.js'
import { readIndex, type Index } from '../git/git-index.js'
import { History } from '../git/history.js'
import { Repository } from '../git/repository.js'
import { MemoFolder } from '../hook/memo-folder.js'
import { PageCache } from '../hook/page-cache.js'
import { Stager } from '../hook/stager.js'
import type { Evidence } from '../ownership/inspector.js'
import { findOrphans, type Orphan } from '../ownership/orphans.js'
import type { PageArguments } from '../page/convert.js'
import { createLayout, type Layout } from '../site/layout.js'
import { SiteMap } from '../site/site-map.js'
import { findSources, isFolder, type Source } from '../site/sources.js'
import type { Report } from './report.js'

export interface FolderArguments extends PageArguments {
  paths: string[]
  outDir: string
  staged: boolean
  add: boolean
  force: boolean
}

export interface Plan extends Evidence {
  /** The posts to convert. */
  due: Source[]
  orphans: Orphan[]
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
  const site = new SiteMap(outDir, createLayout(paths, outDir), sources)
  return { site, due: sources, orphans: [], memos: MemoFolder.find(outDir, paths[0]) }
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
  const stager = args.add ? new Stager(git, index, site.pages) : undefined
  const cache = stager && new PageCache(stager, site, { ...args, paths: roots, outDir: pagesDir })

  const changedPages = new Set(index.changes.flatMap(({ path }) => layout(path) ?? []))
  if (!changedPages.size) warnOfMissing(args.paths, report)
  const memos = new MemoFolder(git)
  const previews = memos.abandonedPreviews(layout)
  // With `--add` all pages are brought up to date. Without it, only those that this commit affects.
  const due = cache ? site.posts : site.posts.filter((_, at) => changedPages.has(site.pages[at]))
  const others = cache
    ? [...cache.filesIn(pagesDir), ...previews]
    : previews.filter((page) => index.added.has(page))
  const orphans = findOrphans([...changedPages, ...others], site, history, cache)
  return { site, due, orphans, memos, history, cache }
}

/** The site as the coming commit has it. */
function stagedSite(git: Repository, index: Index, layout: Layout, pagesDir: string): SiteMap {
  const posts = index.sources.filter(({ path }) => layout(path))
  const has = (path: string): boolean =>
    isWithin(git.top, path) ? index.has(path) : existsSync(path)
  return new SiteMap(pagesDir, layout, posts, has)
}

/** No failure: git removes a folder with its last post, and later commits must still pass. */
function warnOfMissing(paths: string[], report: Report): void {
  for (const path of paths) {
    if (!existsSync(path)) report.warn(path, new Error('no such file or directory'))
  }
}
