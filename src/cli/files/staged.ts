import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { relative, resolve } from 'node:path'
import { UsageError, causeOf } from '../../common/problems.js'
import { MARKDOWN, type Source } from './sources.js'

export interface Index {
  /** Every Markdown file of the coming commit, with its staged content. */
  sources: Source[]
  /** The paths of those that it adds, changes or deletes. A rename is a deletion and an addition. */
  changed: string[]
}

/** Plain files only, not links or submodules, and none that is in a merge conflict. */
const INDEX_ENTRY = /^100\d+ (\w+) 0\t([^]+)$/

export function readIndex(): Index {
  const top = resolve(git('.', 'rev-parse', '--show-cdup').trim())
  // With -z, git writes names as they are instead of quoting spaces and accents.
  const list = (...args: string[]): string[] =>
    git(top, ...args, '-z')
      .split('\0')
      .filter((entry) => MARKDOWN.test(entry))

  const sources = list('ls-files', '--stage').flatMap((entry) => {
    const [, blob, name] = INDEX_ENTRY.exec(entry) ?? []
    if (!blob) return []
    const path = resolve(top, name)
    return { path, name: relative('.', path), open: () => readBlob(blob) }
  })
  const changed = list('diff', '--cached', '--name-only', '--no-renames', '--diff-filter=u')
  return { sources, changed: changed.map((name) => resolve(top, name)) }
}

function git(cwd: string, ...args: string[]): string {
  const run = spawnSync('git', args, { cwd, encoding: 'utf8', maxBuffer: Infinity })
  if (run.error) throw new UsageError(`--staged cannot run git: ${causeOf(run.error)}`)
  if (run.status !== 0) throw new UsageError(`--staged: ${run.stderr.trim()}`)
  return run.stdout
}

async function* readBlob(blob: string): AsyncIterable<Buffer> {
  const child = spawn('git', ['cat-file', 'blob', blob], { stdio: ['ignore', 'pipe', 'ignore'] })
  const closed = once(child, 'close')
  yield* child.stdout as AsyncIterable<Buffer>
  await closed
  if (child.exitCode !== 0) throw new Error('git cannot read the staged content')
}
