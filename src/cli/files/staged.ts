import { relative, resolve } from 'node:path'
import type { Repository } from './git.js'
import { MARKDOWN, type Source } from './sources.js'

export interface Index {
  /** Each plain file of the coming commit, and the name of its content. */
  blobs: Map<string, string>
  /** Its Markdown files, with their staged content. */
  sources: Source[]
  /** The paths that it adds, changes or deletes. A rename is a deletion and an addition. */
  changed: string[]
}

/** Plain files only, not links or submodules, and none that is in a merge conflict. */
const INDEX_ENTRY = /^100\d+ (\w+) 0\t([^]+)$/

export function readIndex(git: Repository): Index {
  const blobs = new Map<string, string>()
  for (const entry of git.list('ls-files', '--stage')) {
    const [, blob, name] = INDEX_ENTRY.exec(entry) ?? []
    if (blob) blobs.set(resolve(git.top, name), blob)
  }
  // `git add -N` puts a name in the index, but not in the commit.
  for (const path of git.paths('diff-files', '--name-only', '--diff-filter=A')) blobs.delete(path)

  const sources = [...blobs]
    .filter(([path]) => MARKDOWN.test(path))
    .map(([path, blob]) => blobSource(git, path, blob))
  return { blobs, sources, changed: stagedPaths(git, 'u') }
}

/** `filter` is git's `--diff-filter`. */
export function stagedPaths(git: Repository, filter: string): string[] {
  return git.paths('diff', '--cached', '--name-only', '--no-renames', `--diff-filter=${filter}`)
}

export function blobSource(git: Repository, path: string, blob: string): Source {
  return { path, name: relative('.', path), open: () => git.readBlob(blob) }
}

/** A file as the last commit has it. */
export function committedSource(git: Repository, path: string): Source {
  return blobSource(git, path, `HEAD:${relative(git.top, path).replaceAll('\\', '/')}`)
}
