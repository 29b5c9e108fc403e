import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { UsageError, causeOf } from '../../common/problems.js'
import { realPath } from './layout.js'

interface RunOptions {
  cwd?: string
  env?: NodeJS.ProcessEnv
  input?: string
}

/** The repository of the current folder. It takes and gives absolute paths. */
export class Repository {
  readonly top: string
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
    this.top = resolve(isOurs ? top : run(['rev-parse', '--show-toplevel']).replace(/\n$/, ''))
    // A hook starts at the top, so a relative `GIT_INDEX_FILE` holds there.
    const given = { GIT_DIR: GIT_DIR && resolve(GIT_DIR), GIT_WORK_TREE: this.top }
    this.#options = { cwd: this.top, env: isOurs ? searching : { ...process.env, ...given } }
  }

  /** The commit that is checked out, if there is one yet. */
  get head(): string | undefined {
    return attempt(['rev-parse', '--verify', '--quiet', 'HEAD'], this.#options)?.trim()
  }

  /** A place for a file of our own, beside the index. */
  privatePath(name: string): string {
    return resolve(this.top, run(['rev-parse', '--git-path', name], this.#options).trim())
  }

  /** With -z, git writes names as they are instead of quoting spaces and accents. */
  list(command: string, ...args: string[]): string[] {
    return run(['--literal-pathspecs', command, '-z', ...args], this.#options)
      .split('\0')
      .filter(Boolean)
  }

  paths(command: string, ...args: string[]): string[] {
    return this.list(command, ...args).map((name) => resolve(this.top, name))
  }

  async *readBlob(name: string): AsyncIterable<Buffer> {
    const child = spawn('git', ['cat-file', 'blob', name], {
      ...this.#options,
      stdio: ['ignore', 'pipe', 'ignore'],
    })
    const closed = once(child, 'close')
    yield* child.stdout as AsyncIterable<Buffer>
    await closed
    if (child.exitCode !== 0) throw new Error('git cannot read the staged content')
  }

  /** Makes the index match the working tree for just these files. */
  stage(paths: string[]): void {
    const args = ['update-index', '--add', '--remove', '-z', '--stdin']
    const options = { ...this.#options, input: paths.map((path) => `${path}\0`).join('') }
    run(args, options)

    // `git commit PATH` commits a passing index. The lasting one would then seem to undo the pages.
    const index = resolve(this.top, process.env.GIT_INDEX_FILE ?? '')
    const lasting = join(dirname(index), 'index.lock')
    if (basename(index).startsWith('next-index-') && existsSync(lasting)) {
      run(args, { ...options, env: { ...options.env, GIT_INDEX_FILE: lasting } })
    }
  }
}

function run(args: string[], options: RunOptions = {}): string {
  const { error, status, stdout, stderr } = spawnSync('git', args, {
    ...options,
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  if (error) throw new UsageError(`--staged cannot run git: ${causeOf(error)}`)
  if (status !== 0) throw new UsageError(`--staged: ${stderr.trim()}`)
  return stdout
}

function attempt(args: string[], options: RunOptions): string | undefined {
  try {
    return run(args, options)
  } catch {
    return undefined
  }
}
