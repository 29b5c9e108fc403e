// Decides which pages a run with `--out-dir` looks at.
import { existsSync, mkdirSync } from 'node:fs'
import { UsageError } from '../common/problems.js'
import type { Arguments } from './arguments.js'
import { Repository } from './files/git.js'
import { createLayout, isWithin, realPath, type Layout } from './files/layout.js'
import { Site } from './files/links.js'
import { findSources, isFolder, type Source } from './files/sources.js'
import { committedSource, readIndex } from './files/staged.js'
import type { Report } from './report.js'
import { Staging } from './staging.js'

export interface Plan {
  outDir: string
  layout: Layout
  sources: Source[]
  site: Site
  /** If given, only these pages are brought up to date: written, or removed if they have no post. */
  due?: Set<string>
  /** For the page of a post that is being deleted, that post. */
  deletedPost?(page: string): Source | undefined
  /** With `--add`. */
  staging?: Staging
  close?(): void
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
  const layout = createLayout(paths, outDir)
  return { outDir, layout, sources, site: new Site(layout, sources) }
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

  const staging = args.add ? new Staging(git, index, layout, paths, pagesDir) : undefined
  const exists = (path: string): boolean =>
    isWithin(git.top, path) ? index.has(path) : existsSync(path)
  return {
    outDir,
    layout,
    sources,
    site: new Site(layout, sources, exists),
    due: new Set([...changed.keys(), ...(staging?.pages() ?? [])]),
    deletedPost(page) {
      const path = changed.get(page)
      return path ? committedSource(git, path) : undefined
    },
    staging,
    close: () => git.blobs.close(),
  }
}
