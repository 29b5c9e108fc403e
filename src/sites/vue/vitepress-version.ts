import { createRequire } from 'node:module'

/**
 * VitePress tells a config nothing of its version. This asks the running program, and not our own
 * folder, since a workspace may hold both versions.
 */
export function isVitePress1(): boolean {
  try {
    const manifest = createRequire(process.argv[1])('vitepress/package.json') as { version: string }
    return manifest.version.startsWith('1.')
  } catch {
    // Another tool has loaded the config. A build that then loses our hook stops and says so.
    return false
  }
}
