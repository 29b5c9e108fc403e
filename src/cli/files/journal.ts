// What `--add` remembers between runs. Without it, a run checks more history and misses a change of flags.
import { createHash } from 'node:crypto'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Repository } from './git.js'

export interface Journal {
  /** The last commit that was found to have all its pages. */
  checked?: string
  /** The flags that those pages were made with. */
  flags?: string
  /** The pages that the last run staged. Their commit may have been aborted. */
  staged: string[]
}

/** One for each set of paths, as a hook may run the command more than once. */
export function journalPath(git: Repository, paths: string[]): string {
  const key = createHash('sha256').update(JSON.stringify(paths)).digest('hex').slice(0, 16)
  return git.privatePath(`markdown-it-bionic/${key}.json`)
}

export function readJournal(path: string): Journal {
  try {
    const { checked, flags, staged } = JSON.parse(readFileSync(path, 'utf8')) as Journal
    return { checked: checked?.match(/^\w+$/)?.[0], flags, staged: staged.map(String) }
  } catch {
    return { staged: [] }
  }
}

export function writeJournal(path: string, journal: Journal): void {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, JSON.stringify(journal))
}
