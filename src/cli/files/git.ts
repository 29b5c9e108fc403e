import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { UsageError, causeOf } from '../../common/problems.js'
import { BlobReader } from './blobs.js'
import { realPath } from './layout.js'

interface RunOptions {
  cwd?: string
  env?: NodeJS.ProcessEnv
  input?: string
  /** Exit status 1 is an answer too. */
  mayFindNothing?: boolean
}

/** The repository of the current folder. It takes and gives absolute paths. */
export class Repository {
  readonly top: string
  readonly blobs: BlobReader
  readonly #options: RunOptions

  constructor() {
    // In a linked worktree a hook has `GIT_DIR` set, and git then takes any current folder for the top.
    const { GIT_DIR } = process.env
    const searching = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined }
    const found = attempt(['rev-parse', '--show-toplevel', '--absolute-git-dir'], {
      env: searching,
    })
    const [top, gitDir] = found?.split('\n') ?? []
    const isOurs = top && (!GIT_DIR || realPath(resolve(top, GIT_DIR)) === realPath(gitDir))
    this.top = resolve(isOurs ? top : findTop())
    // A hook starts at the top, so a relative `GIT_INDEX_FILE` holds there.
    const given = { GIT_DIR: GIT_DIR && resolve(GIT_DIR), GIT_WORK_TREE: this.top }
    this.#options = { cwd: this.top, env: isOurs ? searching : { ...process.env, ...given } }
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

  /** The name of a file's content in the last commit. */
  committedBlob(path: string): string {
    const name = relative(this.top, path).split(sep).join('/')
    return run(['rev-parse', `HEAD:${name}`], this.#options).trim()
  }

  /** Those of `paths` that a pattern tells git to ignore. */
  ignored(paths: string[]): Set<string> {
    // It takes plain paths, and refuses the settings for patterns that a hook may inherit.
    const env = Object.entries(this.#options.env ?? {}).filter(
      ([name]) => !/^GIT_\w+_PATHSPECS$/.test(name),
    )
    const options = {
      ...this.#options,
      env: Object.fromEntries(env),
      input: asInput(paths),
      mayFindNothing: true,
    }
    return new Set(run(['check-ignore', '--no-index', '-z', '--stdin'], options).split('\0'))
  }

  /** Makes the index match the working tree for just these files. */
  stage(paths: string[]): void {
    // A page can be made again, so a change of its line ends loses nothing.
    const args = ['-c', 'core.safecrlf=false', 'update-index', '--add', '--remove', '-z', '--stdin']
    const options = { ...this.#options, input: asInput(paths) }
    run(args, options)

    // `git commit PATH` commits a passing index. The lasting one would then seem to undo the pages.
    const index = resolve(this.top, process.env.GIT_INDEX_FILE ?? '')
    const lasting = join(dirname(index), 'index.lock')
    if (basename(index).startsWith('next-index-') && existsSync(lasting)) {
      run(args, { ...options, env: { ...options.env, GIT_INDEX_FILE: lasting } })
    }
  }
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
  if (status !== 0 && !(status === 1 && options.mayFindNothing))
    throw new Error(`git: ${stderr.trim()}`)
  return stdout
}

function attempt(args: string[], options: RunOptions): string | undefined {
  try {
    return run(args, options)
  } catch {
    return undefined
  }
}
