import { spawnSync } from 'node:child_process'
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './files.js'

export const CLI = join(ROOT, 'dist/cli.js')

/** Runs the built command. `args` is a list, or a string to split at spaces. */
export function command(args, options) {
  const list = Array.isArray(args) ? args : args.split(' ').filter(Boolean)
  const defaults = { encoding: 'utf8', maxBuffer: Infinity, timeout: 60_000 }
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...list], {
    ...defaults,
    ...options,
  })
  return { status, stdout, stderr }
}

export function filesIn(...path) {
  const folder = join(...path)
  return readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll('\\', '/'))
    .sort()
}
