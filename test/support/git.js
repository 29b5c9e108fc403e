import { execFileSync } from 'node:child_process'
import { chmodSync } from 'node:fs'
import { devNull } from 'node:os'
import { join } from 'node:path'
import { CLI, offline } from './command.js'
import { temporaryFolder, writeFiles } from './files.js'

// Run from a hook of this project, git would otherwise act on this project's index.
for (const name of Object.keys(process.env)) if (name.startsWith('GIT_')) delete process.env[name]
process.env.GIT_CONFIG_GLOBAL = devNull

const IDENTITY = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com']
/** Otherwise each commit starts one more process. */
const NO_UPKEEP = ['-c', 'maintenance.auto=false']

export const gitIn =
  (cwd) =>
  (...args) =>
    execFileSync('git', [...IDENTITY, ...NO_UPKEEP, ...args], {
      cwd,
      env: offline(),
      encoding: 'utf8',
      stdio: 'pipe',
    })

/** A new repository with `files` staged. */
export function repository(files) {
  const cwd = temporaryFolder(files)
  const git = gitIn(cwd)
  git('init')
  git('add', '.')
  return { cwd, git }
}

/** The folder of a fresh clone. Git makes a shallow one only from a URL. */
export function clone(git, ...flags) {
  const cwd = temporaryFolder()
  git('clone', ...flags, `file://${git('rev-parse', '--show-toplevel').trim()}`, cwd)
  return cwd
}

/** Commits all changes to tracked files, around the hook. */
export const around = (git) => git('commit', '--no-verify', '-am', 'Around')

export const withBuiltCommand = (script) =>
  script.replace(/npx (--no -- )?markdown-it-bionic/g, `"${process.execPath}" "${CLI}"`)

export function setHook(cwd, script) {
  writeFiles(cwd, { '.git/hooks/pre-commit': withBuiltCommand(script) })
  chmodSync(join(cwd, '.git/hooks/pre-commit'), 0o755)
}
