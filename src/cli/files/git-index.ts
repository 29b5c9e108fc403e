import { dirname, relative, resolve } from 'node:path'
import type { Repository } from './git.js'
import { MARKDOWN, type Source } from './sources.js'

/** The coming commit. */
export interface Index {
  /** The blob of each plain file. */
  blobs: Map<string, string>
  /** Its Markdown files, with their staged content. */
  sources: Source[]
  /** The blob in the last commit of each path that is added, changed or deleted; zeros for none. */
  changed: Map<string, string>
  /** The smudge filter or the like through which git checks a file out. */
  filters: Map<string, string>
  /** Whether it has this file or folder, or a link or a submodule that may lead there. */
  has(this: void, path: string): boolean
  /** A blob as git would check it out at `path`. */
  read(this: void, path: string, blob: string): Source
}

export function readIndex(git: Repository): Index {
  const blobs = new Map<string, string>()
  const gateways = new Set<string>()
  for (const { path, mode, blob, isInConflict } of git.entries()) {
    if (mode.startsWith('100') && !isInConflict) blobs.set(path, blob)
    else gateways.add(path)
  }
  // `git add -N` puts a name in the index, but not in the commit.
  for (const path of git.paths('diff-files', '--name-only', '--diff-filter=A')) blobs.delete(path)

  const present = withFolders([...blobs.keys(), ...gateways])
  function has(path: string): boolean {
    let above = path
    while (!present.has(above) && above !== dirname(above)) above = dirname(above)
    return above === path || gateways.has(above)
  }

  // Each change is a line of modes and blobs, then its path. A rename is a deletion and an addition.
  const diff = git.list(
    'diff',
    '--cached',
    '--raw',
    '--no-abbrev',
    '--no-renames',
    '--diff-filter=u',
  )
  const changed = new Map<string, string>()
  for (let at = 0; at < diff.length; at += 2)
    changed.set(resolve(git.top, diff[at + 1]), diff[at].split(' ')[2])

  const texts = [...blobs.keys(), ...changed.keys()].filter(
    (path) => MARKDOWN.test(path) || path.endsWith('.html'),
  )
  const filters = git.filtersOf(texts)
  const read = (path: string, blob: string): Source => ({
    path,
    name: relative('.', path),
    open: () => (filters.has(path) ? git.readFiltered(path, blob) : git.blobs.read(blob)),
  })
  const sources = [...blobs].flatMap(([path, blob]) =>
    MARKDOWN.test(path) ? read(path, blob) : [],
  )
  return { blobs, sources, changed, filters, has, read }
}

export function withFolders(paths: string[]): Set<string> {
  const all = new Set(paths)
  // The loop also visits what it adds, and so reaches every folder above.
  for (const path of all) all.add(dirname(path))
  return all
}
