// Finds the files that have no post in the coming commit, and what became of their posts.
import { existsSync } from 'node:fs'
import { join, parse, relative } from 'node:path'
import type { History } from '../git/history.js'
import type { PageCache } from '../hook/page-cache.js'
import type { SiteMap } from '../site/site-map.js'
import { fileSource, type Source } from '../site/sources.js'
import { fateOfPost, type Fate } from './decide.js'

/** An HTML file below `--out-dir` that is the page of no staged post. */
export interface Orphan {
  page: string
  post: Fate
  /** The post that this commit deletes, as messages name it. */
  deletedName?: string
  /** Its post, if that is on disk but not in the commit. */
  uncommitted?: Source
  /** It shares its file with a post's page, as `Tides.html` and `tides.html` do if names ignore case. */
  isRespelled: boolean
}

export function findOrphans(
  files: string[],
  site: SiteMap,
  history: History,
  cache?: PageCache,
): Orphan[] {
  const { index, deletedNow } = history
  const pages = new Set(site.pages)
  const stagedNames = new Set(index.sources.map(({ path }) => parse(path).name))
  // Only a disk that ignores case finds `.git` by this name.
  const ignoresCase = existsSync(join(history.git.top, '.GIT'))
  const respellings = new Set(ignoresCase ? site.pages.map((page) => page.toLowerCase()) : [])

  function describe(page: string): Orphan {
    const deleted = deletedNow.get(page)?.path
    const name = relative(site.pagesDir, page).replace(/\.html$/, '')
    const postNames = [`${name}.md`, `${name}.markdown`]
    // The paths from which a post would lead to this page.
    const origins = history.roots
      .flatMap((root) => [deleted ?? root, ...postNames.map((file) => join(root, file))])
      .filter((path) => site.layout(path) === page)
    const onDisk = origins.find((path) => existsSync(path))
    const post = fateOfPost({
      isBehindLink: origins.some(index.has),
      isDeletedNow: !!deleted,
      noPostIsLeft: !pages.size,
      isPublished: index.blobs.has(page) && !index.added.has(page),
      isOnDisk: !!onDisk,
      isStagedElsewhere: stagedNames.has(parse(page).name),
      wasConvertedHere: cache?.memo.pages.has(page),
    })
    const uncommitted = onDisk ? fileSource(onDisk) : undefined
    const isRespelled = respellings.has(page.toLowerCase())
    return { page, post, deletedName: deleted && relative('.', deleted), uncommitted, isRespelled }
  }

  return [...new Set(files)].filter((page) => !pages.has(page)).map(describe)
}
