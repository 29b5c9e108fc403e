// Finds the pages that the coming commit may have wrong, whatever failed or was aborted before it.
import { basename, parse, resolve } from 'node:path'
import type { Repository } from './git.js'
import type { Journal } from './journal.js'
import { isWithin, type Layout } from './layout.js'
import { FOLDER_POSTS } from './links.js'
import { stagedPaths, type Index } from './staged.js'

const MAX_COMMITS = 1000

export interface Tree {
  layout: Layout
  /** The paths given, and last the folder of the pages. */
  roots: string[]
}

export function findOutdatedPages(
  git: Repository,
  index: Index,
  tree: Tree,
  journal: Journal,
  flags: string,
): Set<string> {
  const { layout, roots } = tree
  const outDir = roots[roots.length - 1]
  const isPage = (path: string): boolean => path.endsWith('.html') && isWithin(outDir, path)
  const pages = new Set(index.sources.flatMap(({ path }) => layout(path) ?? []))

  // Links to a folder lead to its own post, so any page may change when one comes or goes.
  const movesLinks = stagedPaths(git, 'AD').some(
    (path) => layout(path) && FOLDER_POSTS.some((name) => name.test(basename(path))),
  )
  const isAllDue = movesLinks || flags !== (journal.flags ?? flags)

  // A page with no post may be that of another run, which was given other paths.
  const otherNames = new Set(
    index.sources.filter(({ path }) => !layout(path)).map(({ path }) => parse(path).name),
  )
  const isOrphan = (path: string): boolean =>
    isPage(path) && !pages.has(path) && !otherNames.has(parse(path).name)

  const missingOnDisk = git.paths('diff-files', '--name-only', '--diff-filter=D')
  return new Set([
    ...[...pages].filter((page) => isAllDue || !index.blobs.has(page)),
    ...[...index.changed, ...missingOnDisk].filter((path) => pages.has(path)),
    ...[...index.blobs.keys()].filter(isOrphan),
    ...journal.staged.filter((page) => isPage(page) && !pages.has(page)),
    ...pagesLeftBehind(git, tree, journal),
  ])
}

/** The pages whose post was committed later than they were, as by `git commit --no-verify`. */
function pagesLeftBehind(git: Repository, { layout, roots }: Tree, { checked }: Journal): string[] {
  if (!git.head) return []
  const range = [
    '--ignore-missing',
    `--max-count=${MAX_COMMITS}`,
    'HEAD',
    ...(checked ? [`^${checked}`] : []),
  ]
  const format = ['--format=tformat:/', '--name-only', '--no-renames', '--no-show-signature']
  const ages = new Map<string, number>()
  let age = 0
  for (const entry of git.list(
    'log',
    ...format,
    ...range,
    '--',
    ...roots.filter((root) => isWithin(git.top, root)),
  )) {
    // A line break follows the "/" that starts each commit.
    const path = resolve(git.top, entry.replace(/^\n/, ''))
    if (entry === '/') age++
    else if (!ages.has(path)) ages.set(path, age)
  }
  return [...ages].flatMap(([path, age]) => {
    const page = layout(path)
    return page && age < (ages.get(page) ?? Infinity) ? page : []
  })
}
