import { spawnSync } from 'node:child_process'
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './files.js'

export const CLI = join(ROOT, 'dist/cli.js')

/** For a Node.js that needs no network. With extra certificates, it would take twice as long to start. */
export const offline = () => ({ ...process.env, NODE_EXTRA_CA_CERTS: undefined })

/** For one that must take linear time. The clock only ends a hang. */
export const LINEAR = {
  env: { ...offline(), NODE_OPTIONS: `--import=${import.meta.resolve('./cpu-limit.js')}` },
  timeout: 300_000,
}

/** Runs the built command. `args` is a list, or a string to split at spaces. */
export function command(args, options) {
  const list = Array.isArray(args) ? args : args.split(' ').filter(Boolean)
  const defaults = { encoding: 'utf8', maxBuffer: Infinity, timeout: 300_000, env: offline() }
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
