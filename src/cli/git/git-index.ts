import { dirname, relative } from 'node:path'
import { MARKDOWN, type Source } from '../site/sources.js'
import type { Change, Repository } from './repository.js'

/** The coming commit. */
export interface Index {
  /** The blob of each plain file. */
  blobs: Map<string, string>
  /** Its Markdown files, with their staged content. */
  sources: Source[]
  changes: Change[]
  added: Set<string>
  /** What it deletes, by each name that a link may give it. */
  deadTargets: Set<string>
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

  const changes = git.stagedChanges()
  const added = new Set(changes.filter(({ status }) => status === 'A').map(({ path }) => path))
  const deleted = changes.map(({ path }) => path).filter((path) => !blobs.has(path))
  const gone = deleted.filter((path) => !has(path))
  const deadTargets = withFolders(gone.flatMap((path) => [path, path.replace(MARKDOWN, '.html')]))

  const texts = [...blobs.keys(), ...deleted].filter(
    (path) => MARKDOWN.test(path) || path.endsWith('.html'),
  )
  const filters = git.filtersOf(texts)
  const read = (path: string, blob: string): Source => ({
    path,
    name: relative('.', path),
    open: () => (filters.has(path) ? git.readFiltered(path, blob) : git.blobs.read(blob)),
  })
  const sources = [...blobs]
    .filter(([path]) => MARKDOWN.test(path))
    .map(([path, blob]) => read(path, blob))
  return { blobs, sources, changes, added, deadTargets, filters, has, read }
}

function withFolders(paths: string[]): Set<string> {
  const all = new Set(paths)
  // The loop also visits what it adds, and so reaches every folder above.
  for (const path of all) all.add(dirname(path))
  return all
}
