import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { isWithin, realPath } from '../../common/paths.js'
import { UsageError, causeOf } from '../../common/problems.js'
import { BlobReader, cannotRead } from './blob-reader.js'

interface RunOptions {
  cwd?: string
  env?: NodeJS.ProcessEnv
  input?: string
  /** Exit status 1 is an answer too. */
  mayFindNothing?: boolean
}

export interface Entry {
  path: string
  mode: string
  blob: string
  isInConflict: boolean
  /** `S` for skip-worktree, and in lower case for assume-unchanged. */
  status: string
}

export interface Change {
  path: string
  /** `A` for added, `D` for deleted, and so on. */
  status: string
  /** What was there before, if that was a plain file. */
  oldBlob?: string
  /** Empty for the coming commit. */
  commit: string
}

/** With one of these bits, git stages nothing from the working tree. */
const BITS = Object.entries({ 'skip-worktree': /s/i, 'assume-unchanged': /[a-z]/ })

/** The repository that holds `folder`, or else the current folder. Its paths are absolute. */
export class Repository {
  readonly top: string
  readonly blobs: BlobReader
  readonly #options: RunOptions

  constructor(folder = '.') {
    // In a linked worktree a hook has `GIT_DIR` set, and git then takes any current folder for the top.
    const { GIT_DIR } = process.env
    const searching = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined }
    const found = attempt(['rev-parse', '--show-toplevel', '--absolute-git-dir'], {
      cwd: folder,
      env: searching,
    })
    const [top, gitDir] = found?.split('\n') ?? []
    const isOurs = top && (!GIT_DIR || realPath(resolve(top, GIT_DIR)) === realPath(gitDir))
    this.top = resolve(isOurs ? top : findTop())
    // Run git from the top folder, which a hook's relative `GIT_INDEX_FILE` counts from.
    const given = { GIT_DIR: GIT_DIR && resolve(GIT_DIR), GIT_WORK_TREE: this.top }
    const env = isOurs ? searching : { ...process.env, ...given }
    this.#options = { cwd: this.top, env: withoutPatternSettings(env) }
    this.blobs = new BlobReader(this.#options)
  }

  /** A place for a file of our own, beside the index. */
  privatePath(name: string): string {
    return resolve(this.top, run(['rev-parse', '--git-path', name], this.#options).trim())
  }

  /** With -z, git writes names as they are instead of quoting spaces and accents. */
  list(command: string, ...args: string[]): string[] {
    return run([command, '-z', ...args], this.#options)
      .split('\0')
      .filter(Boolean)
  }

  paths(command: string, ...args: string[]): string[] {
    return this.list(command, ...args).map((name) => resolve(this.top, name))
  }

  entries(): Entry[] {
    return this.list('ls-files', '--stage', '-v').map((line) => {
      const [, status, mode, blob, stage, name] = /^(.) (\d+) (\w+) (\d)\t([^]+)/.exec(line) ?? []
      return { path: resolve(this.top, name), mode, blob, isInConflict: stage !== '0', status }
    })
  }

  /** For each of `paths` that git does not check out as it is stored, what decides how it does. */
  filtersOf(paths: string[]): Map<string, string> {
    const args = ['check-attr', '-z', '--stdin', 'filter', 'ident']
    const fields = run(args, { ...this.#options, input: asInput(paths) }).split('\0')
    const filters = new Map<string, string>()
    let drivers: string | undefined
    // Each answer is a path, an attribute and its value.
    for (let at = 0; at + 2 < fields.length; at += 3) {
      if (['unspecified', 'unset'].includes(fields[at + 2])) continue
      drivers ??= attempt(['config', '--get-regexp', '^filter\\.'], this.#options) ?? ''
      filters.set(fields[at], `${fields[at + 2]} ${drivers}`)
    }
    return filters
  }

  /** A process for each: in a batch, git gives the size from before the filter. */
  async *readFiltered(path: string, blob: string): AsyncIterable<Buffer> {
    const args = ['cat-file', '--filters', `--path=${this.#nameOf(path)}`, blob]
    const child = spawn('git', args, { ...this.#options, stdio: ['ignore', 'pipe', 'ignore'] })
    const closed = once(child, 'close')
    yield* child.stdout as AsyncIterable<Buffer>
    if ((await closed)[0] !== 0) cannotRead()
  }

  /** Those of `paths` that a pattern tells git to ignore. */
  ignored(paths: string[]): Set<string> {
    const options = { ...this.#options, input: asInput(paths), mayFindNothing: true }
    return new Set(run(['check-ignore', '--no-index', '-z', '--stdin'], options).split('\0'))
  }

  /** Each deletion of a file below `roots` in the history of the coming commit, newest first. */
  deletionsBelow(roots: string[]): Change[] {
    // A root may also lie above the repository, or beside it.
    const inside = roots
      .map((root) => (isWithin(root, this.top) ? this.top : root))
      .filter((root) => isWithin(this.top, root))
    if (!inside.length) return []
    const paths = ['--', ...inside.map((root) => this.#patternFor(root))]
    // `git log` would do both steps, but the user's settings change what it prints.
    const walk = ['rev-list', '--full-history', '--ignore-missing', 'HEAD', 'MERGE_HEAD']
    const input = run([...walk, ...paths], this.#options)
    const compare = ['diff-tree', '--stdin', '-z', '-r', '-m', '--no-renames', '--diff-filter=D']
    return this.#readChanges(run([...compare, ...paths], { ...this.#options, input }))
  }

  /** A rename is a deletion and an addition. Files in conflict are left out. */
  stagedChanges(): Change[] {
    const flags = ['-z', '--raw', '--no-abbrev', '--no-renames', '--diff-filter=u']
    return this.#readChanges(run(['diff', '--cached', ...flags], this.#options))
  }

  /** A commit's id comes first. Each of its changes is then a line of modes and blobs, and a path. */
  #readChanges(output: string): Change[] {
    const changes: Change[] = []
    let commit = ''
    for (const [field, modes, name] of output.matchAll(/:([^\0]+)\0([^\0]+)|\w+/g)) {
      if (modes) {
        const [oldMode, , blob, , status] = modes.split(' ')
        const oldBlob = oldMode.startsWith('100') ? blob : undefined
        changes.push({ path: resolve(this.top, name), status, oldBlob, commit })
      } else {
        commit = field
      }
    }
    return changes
  }

  /** The newest commit up to `commit` that changes `path`. */
  lastChangeOf(path: string, commit: string): string {
    return run(['rev-list', '-1', commit, '--', this.#patternFor(path)], this.#options).trim()
  }

  parentsOf(commit: string): string[] {
    return run(['rev-parse', `${commit}^@`], this.#options)
      .split('\n')
      .filter(Boolean)
  }

  /** The blob of each of `paths` that is a plain file in `commit`. */
  blobsAt(commit: string, paths: string[]): Map<string, string> {
    const inside = paths.filter((path) => isWithin(this.top, path))
    const patterns = inside.map((path) => this.#patternFor(path))
    const blobs = new Map<string, string>()
    for (const line of this.list('ls-tree', commit, '--', ...patterns)) {
      const [, blob, name] = /^100\d+ blob (\w+)\t([^]+)/.exec(line) ?? []
      if (blob) blobs.set(resolve(this.top, name), blob)
    }
    return blobs
  }

  stage(added: string[], removed: string[]): void {
    if (!added.length && !removed.length) return
    const present = new Set(added)
    const entries = this.entries().filter(({ path }) => present.has(path))
    const withBit = (pattern: RegExp): string[] =>
      entries.filter(({ status }) => pattern.test(status)).map(({ path }) => path)

    for (const env of this.#indexSettings()) {
      for (const [bit, pattern] of BITS) this.#updateIndex(withBit(pattern), `--no-${bit}`, env)
      this.#updateIndex(added, '--add', env)
      this.#updateIndex(removed, '--force-remove', env)
      for (const [bit, pattern] of BITS) this.#updateIndex(withBit(pattern), `--${bit}`, env)
    }
  }

  /** `git commit PATH` uses a temporary index. Update the real one too, or it would undo the pages. */
  #indexSettings(): NodeJS.ProcessEnv[] {
    const { env = {} } = this.#options
    const index = resolve(this.top, env.GIT_INDEX_FILE ?? '')
    const real = join(dirname(index), 'index.lock')
    const hasTwo = basename(index).startsWith('next-index-') && existsSync(real)
    return hasTwo ? [env, { ...env, GIT_INDEX_FILE: real }] : [env]
  }

  #updateIndex(paths: string[], flag: string, env: NodeJS.ProcessEnv): void {
    // A page can be made again, so a change of its line ends loses nothing.
    const args = ['-c', 'core.safecrlf=false', 'update-index', flag, '-z', '--stdin']
    if (paths.length) run(args, { ...this.#options, env, input: asInput(paths) })
  }

  /** Matches just this file or folder, even if its name has a `*`. */
  #patternFor(path: string): string {
    return `:(literal)${this.#nameOf(path) || '.'}`
  }

  #nameOf(path: string): string {
    return relative(this.top, path).replaceAll(sep, '/')
  }
}

/** A hook may inherit settings that change how git reads paths, and that some commands refuse. */
function withoutPatternSettings(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const kept = Object.entries(env).filter(([name]) => !/^GIT_\w+_PATHSPECS$/.test(name))
  return Object.fromEntries(kept)
}

function findTop(): string {
  try {
    return run(['rev-parse', '--show-toplevel']).replace(/\n$/, '')
  } catch (error) {
    throw new UsageError(`--staged: ${causeOf(error)}`)
  }
}

function asInput(paths: string[]): string {
  return paths.map((path) => `${path}\0`).join('')
}

function run(args: string[], options: RunOptions = {}): string {
  const { error, status, stdout, stderr } = spawnSync('git', args, {
    ...options,
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  if (error) throw new Error(`cannot run git: ${causeOf(error)}`)
  const isAnswer = status === 0 || (status === 1 && options.mayFindNothing)
  if (!isAnswer) throw new Error(`git: ${stderr.trim()}`)
  return stdout
}

function attempt(args: string[], options: RunOptions): string | undefined {
  try {
    return run(args, options)
  } catch {
    return undefined
  }
}
