import { dirname, relative, resolve } from 'node:path'
import type { Repository } from './git.js'
import { MARKDOWN, type Source } from './sources.js'

export interface Index {
  /** Each plain file of the coming commit, and the name of its content. */
  blobs: Map<string, string>
  /** Its Markdown files, with their staged content. */
  sources: Source[]
  /** The paths that it adds, changes or deletes. A rename is a deletion and an addition. */
  changed: string[]
  /** Whether it has this file or folder, or a link or a submodule that may lead there. */
  has(this: void, path: string): boolean
}

/** Not a file that is in a merge conflict. */
const INDEX_ENTRY = /^(\d+) (\w+) 0\t([^]+)$/

export function readIndex(git: Repository): Index {
  const blobs = new Map<string, string>()
  const gateways = new Set<string>()
  for (const entry of git.list('ls-files', '--stage')) {
    const [, mode, blob, name] = INDEX_ENTRY.exec(entry) ?? []
    if (mode?.startsWith('100')) blobs.set(resolve(git.top, name), blob)
    else if (mode) gateways.add(resolve(git.top, name))
  }
  // `git add -N` puts a name in the index, but not in the commit.
  for (const path of git.paths('diff-files', '--name-only', '--diff-filter=A')) blobs.delete(path)

  const present = new Set([...blobs.keys(), ...gateways])
  // The loop also visits what it adds, and so reaches every folder above.
  for (const path of present) present.add(dirname(path))
  function has(path: string): boolean {
    let above = path
    while (!present.has(above) && above !== dirname(above)) above = dirname(above)
    return above === path || gateways.has(above)
  }

  const sources = [...blobs]
    .filter(([path]) => MARKDOWN.test(path))
    .map(([path, blob]) => blobSource(git, path, () => blob))
  return {
    blobs,
    sources,
    has,
    changed: git.paths('diff', '--cached', '--name-only', '--no-renames', '--diff-filter=u'),
  }
}

export function blobSource(git: Repository, path: string, findBlob: () => string): Source {
  return { path, name: relative('.', path), open: () => git.blobs.read(findBlob()) }
}

/** A file as the last commit has it. */
export function committedSource(git: Repository, path: string): Source {
  return blobSource(git, path, () => git.committedBlob(path))
}
