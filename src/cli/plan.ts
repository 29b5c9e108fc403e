// For `--out-dir`: lists the places where a page is due, or may be left over.
import { existsSync, mkdirSync } from 'node:fs'
import { join, parse, relative } from 'node:path'
import { isWithin, realPath } from '../common/paths.js'
import { UsageError } from '../common/problems.js'
import type { Arguments } from './arguments.js'
import { Commit } from './commit.js'
import type { Facts } from './decide.js'
import { readIndex, type Index } from './files/git-index.js'
import { Repository } from './files/git.js'
import { createLayout, type Layout } from './files/layout.js'
import { Site } from './files/links.js'
import { fileSource, findSources, isFolder, type Source } from './files/sources.js'
import type { Report } from './report.js'

export interface Place {
  page: string
  post: Facts['post']
  /** The post, as far as there still is one: in the last commit, or on disk. */
  source?: Source
  /** The paths from which a post would lead here. */
  origins: string[]
  /** A post of this name is elsewhere, so the page may be from a call with other paths. */
  hasNamesake?: boolean
}

export interface Plan {
  site: Site
  sources: Source[]
  /** Where the pages go, as the places name it. */
  pagesDir: string
  places: Place[]
  /** With `--staged`. */
  git?: Repository
  index?: Index
  /** With `--add`. */
  commit?: Commit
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
  const places = sources.map((source) => placeOf(source, layout))
  return { site: new Site(layout, sources), sources, pagesDir: outDir, places }
}

function placeOf(source: Source, layout: Layout): Place {
  return { page: layout(source.path) as string, post: 'present', source, origins: [source.path] }
}

function planCommit(args: Arguments, outDir: string, report: Report): Plan {
  const git = new Repository()
  // Git names files by their real paths.
  const roots = (args.paths.length ? args.paths : ['.']).map(realPath)
  const pagesDir = realPath(outDir)
  if (args.add && !isWithin(git.top, pagesDir))
    throw new UsageError('--add needs an --out-dir inside the repository')

  const index = readIndex(git)
  const layout = createLayout(roots, pagesDir)
  const sources = index.sources.filter(({ path }) => layout(path))
  const changed = new Map(
    [...index.changed.keys()].filter(layout).map((path) => [layout(path) as string, path]),
  )
  // No failure: git removes a folder with its last post, and later commits must still pass.
  for (const path of args.paths.filter((path) => !changed.size && !existsSync(path))) {
    report.warn(path, new Error('no such file or directory'))
  }
  // So that a hook's `git add` always finds it.
  mkdirSync(outDir, { recursive: true })

  const site = new Site(layout, sources, (path) =>
    isWithin(git.top, path) ? index.has(path) : existsSync(path),
  )
  const posts = sources.map((source) => placeOf(source, layout))
  const commit = args.add ? new Commit(git, index, site, args, [...roots, pagesDir]) : undefined
  const others = index.sources.filter(({ path }) => !layout(path))
  const namesakes = new Set(others.map(({ path }) => parse(path).name))

  function orphanAt(page: string): Place {
    const name = relative(pagesDir, page).replace(/html$/, '')
    const deleted = changed.get(page)
    const origins = roots
      .flatMap((root) => [deleted ?? root, join(root, `${name}md`), join(root, `${name}markdown`)])
      .filter((path) => layout(path) === page)
    const onDisk = origins.find((path) => existsSync(path))
    const hasNamesake = namesakes.has(parse(page).name)
    // With no post in the index, the posts may have moved, or be ones that git does not track.
    const mayLiveOn = !!onDisk || hasNamesake || !(deleted || commit?.hasMade(page))
    const isCommitted = index.blobs.has(page) && !/^0+$/.test(index.changed.get(page) ?? '')
    const isUnknown = origins.some(index.has) || (!posts.length && mayLiveOn && isCommitted)
    const source = deleted
      ? index.read(deleted, index.changed.get(deleted) as string)
      : onDisk
        ? fileSource(onDisk)
        : undefined
    const post = isUnknown ? 'unknown' : deleted ? 'deleted' : 'gone'
    return { page, post, source, origins, hasNamesake }
  }

  const orphans = new Set([...changed.keys(), ...(commit?.filesIn(pagesDir) ?? [])])
  for (const { page } of posts) orphans.delete(page)
  const due = commit ? posts : posts.filter(({ page }) => changed.has(page))
  const places = [...due, ...[...orphans].map(orphanAt)]
  return { site, sources, pagesDir, places, git, index, commit }
}
