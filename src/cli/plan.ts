// Decides which pages a run with `--out-dir` writes and removes.
import { existsSync, mkdirSync } from 'node:fs'
import { UsageError } from '../common/problems.js'
import type { Arguments } from './arguments.js'
import { Repository } from './files/git.js'
import { journalPath, readJournal, writeJournal } from './files/journal.js'
import { createLayout, isWithin, realPath, type Layout } from './files/layout.js'
import { findOutdatedPages } from './files/outdated.js'
import { findSources, isFolder, type Source } from './files/sources.js'
import { blobSource, committedSource, readIndex, stagedPaths } from './files/staged.js'
import type { Report } from './report.js'

export interface Plan {
  outDir: string
  layout: Layout
  sources: Source[]
  /** If given, only these pages are brought up to date: written, or removed if they have no post. */
  due?: Set<string>
  /** For the page of a post that is being deleted, that post. */
  deletedPost?(page: string): Source | undefined
  /** The page as it is staged, if pages are to be staged. */
  stagedPage?(page: string): Source | undefined
  /** Fragments that the last run staged, and that are in no commit yet. They may show no other sign. */
  leftovers?: string[]
  /** Gets the pages that were written or removed. */
  finish?(pages: string[]): void
}

export function planFolder(args: Arguments, outDir: string, report: Report): Plan {
  const { paths, staged } = args
  if (paths.includes('-') || !(paths.length || staged)) {
    throw new UsageError('--out-dir needs files or folders, not standard input')
  }
  if (existsSync(outDir) && !isFolder(outDir)) {
    throw new UsageError(`--out-dir must be a folder, and ${outDir} is a file`)
  }
  if (staged) return planCommit(args, outDir, report)
  const sources = findSources(paths, (name, error) => report.fail(name, error))
  return { outDir, layout: createLayout(paths, outDir), sources }
}

function planCommit(args: Arguments, outDir: string, report: Report): Plan {
  const git = new Repository()
  // Git names files by their real paths.
  const paths = (args.paths.length ? args.paths : ['.']).map(realPath)
  const pagesDir = realPath(outDir)
  if (args.add && !isWithin(git.top, pagesDir))
    throw new UsageError('--add needs an --out-dir inside the repository')

  const index = readIndex(git)
  const layout = createLayout(paths, pagesDir)
  const sources = index.sources.filter(({ path }) => layout(path))
  const changed = new Map(
    index.changed.filter(layout).map((path) => [layout(path) as string, path]),
  )
  // No failure: git removes a folder with its last post, and later commits must still pass.
  for (const path of args.paths.filter((path) => !changed.size && !existsSync(path))) {
    report.warn(path, new Error('no such file or directory'))
  }
  // So that a hook's `git add` always finds it.
  mkdirSync(outDir, { recursive: true })

  function deletedPost(page: string): Source | undefined {
    const path = changed.get(page)
    return path ? committedSource(git, path) : undefined
  }
  const plan = { outDir, layout, sources, due: new Set(changed.keys()), deletedPost }
  if (!args.add) return plan

  const roots = [...paths, pagesDir]
  const journalFile = journalPath(git, roots)
  const journal = readJournal(journalFile)
  const journalled = new Set(journal.staged)
  const flags = JSON.stringify([args.settings, args.html, args.math, args.fragment])
  const outdated = findOutdatedPages(git, index, { layout, roots }, journal, flags)
  return {
    ...plan,
    due: new Set([...plan.due, ...outdated]),
    leftovers: args.fragment ? stagedPaths(git, 'A').filter((page) => journalled.has(page)) : [],
    stagedPage(page) {
      const blob = index.blobs.get(page)
      return blob ? blobSource(git, page, blob) : undefined
    },
    finish(pages) {
      if (pages.length) git.stage(pages)
      // This commit may yet be aborted, so the journal moves on only if the last one needed no mending.
      const isMended = stagedPaths(git, 'u').some(
        (page) => outdated.has(page) && !changed.has(page),
      )
      const state = report.failures || isMended ? journal : { checked: git.head, flags }
      writeJournal(journalFile, { ...state, staged: pages })
    },
  }
}
