import { buildSync } from 'esbuild'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ROOT, temporaryFolder } from './files.js'

/** Imports files of `src` as one module, for logic that no entry exports. */
export function importSource(...paths) {
  const outfile = join(temporaryFolder(), 'source.mjs')
  const contents = paths.map((path) => `export * from './${path}'`).join('\n')
  const stdin = { contents, resolveDir: join(ROOT, 'src') }
  buildSync({ stdin, outfile, bundle: true, platform: 'node', format: 'esm' })
  return import(pathToFileURL(outfile).href)
}
