import { createRequire } from 'node:module'
import { resolve } from 'node:path'

/**
 * VitePress tells a config nothing of its version. This asks the running program, and not our own
 * folder, since a workspace may hold both versions.
 */
export function isVitePress1(): boolean {
  // Another tool may have loaded the config. A build that then loses our hook stops and says so.
  const version = versionFrom(process.argv[1]) ?? versionFrom(resolve('package.json'))
  return !!version?.startsWith('1.')
}

function versionFrom(file: string): string | undefined {
  try {
    return (createRequire(file)('vitepress/package.json') as { version: string }).version
  } catch {
    return undefined
  }
}
