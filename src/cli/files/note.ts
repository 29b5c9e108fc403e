// Which pages `--add` has made. It only tells whose a page is once its post has gone, and only while
// the page is still what was made. Whether a page is current never depends on it.
import { createHash } from 'node:crypto'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Repository } from './git.js'

/** The digest of each page, by its path. */
export type Note = Map<string, string>

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16)
}

/** One for each set of paths, as a hook may run the command more than once. */
export function notePath(git: Repository, paths: string[]): string {
  return git.privatePath(`markdown-it-bionic/${digestOf(JSON.stringify(paths))}.json`)
}

export function readNote(path: string): Note {
  try {
    const { pages } = JSON.parse(readFileSync(path, 'utf8')) as { pages: Record<string, string> }
    return new Map(Object.entries(pages))
  } catch {
    // Missing, damaged or in an earlier format.
    return new Map()
  }
}

export function writeNote(path: string, note: Note): void {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, JSON.stringify({ pages: Object.fromEntries(note) }))
}
