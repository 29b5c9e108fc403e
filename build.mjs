// Writes dist: each entry as ESM and as CommonJS, with declarations for both.
import { execFileSync } from 'node:child_process'
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'

const ENTRIES = ['index', 'front-matter']
const common = { bundle: true, packages: 'external', target: 'es2022', charset: 'utf8' }

rmSync('dist', { recursive: true, force: true })
emitDeclarations()
for (const name of ENTRIES) buildEntry(name)

// On standard error, which leaves the output of `npm pack --json` valid.
for (const name of ENTRIES) {
  const size = gzipSync(minify(`src/${name}.ts`)).length
  console.error(`${name.padEnd(14)}${String(size).padStart(6)} B minified and gzipped`)
}

function minify(file, format = 'esm') {
  const options = { ...common, entryPoints: [file], format, minify: true, write: false }
  return buildSync(options).outputFiles[0].text.trim()
}

function emitDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  const flags =
    '--noEmit false --noCheck --declaration --emitDeclarationOnly --outDir dist/types/esm'
  execFileSync(process.execPath, [tsc, ...flags.split(' ')], { stdio: 'inherit' })
  // TypeScript takes a declaration's module format from the nearest package.json.
  cpSync('dist/types/esm', 'dist/types/cjs', { recursive: true })
  writeFileSync('dist/types/cjs/package.json', '{ "type": "commonjs" }\n')
}

function buildEntry(name) {
  const declarations = readFileSync(`dist/types/esm/${name}.d.ts`, 'utf8')
  const hasDefault = declarations.includes(' as default')
  const options = { ...common, entryPoints: [`src/${name}.ts`] }
  // `require()` gives the default export itself, with the named exports as its properties.
  const unwrap = 'module.exports = Object.assign(module.exports.default, module.exports);'

  buildSync({ ...options, format: 'esm', outfile: `dist/${name}.js` })
  buildSync({
    ...options,
    format: 'cjs',
    outfile: `dist/${name}.cjs`,
    footer: { js: hasDefault ? unwrap : '' },
  })
  writeFileSync(`dist/${name}.d.ts`, declarations.replaceAll("'./", "'./types/esm/"))
  writeFileSync(
    `dist/${name}.d.cts`,
    hasDefault
      ? callableDeclarations(name, declarations)
      : `export * from './types/cjs/${name}.js'\n`,
  )
}

function callableDeclarations(name, declarations) {
  const types = [...declarations.matchAll(/^export type \{ (.+?),? \}/gm)].flatMap(([, list]) =>
    list.split(', '),
  )
  return `import entry = require('./types/cjs/${name}.js')
declare const plugin: typeof entry.default & typeof entry
declare namespace plugin {
${types.map((type) => `  export type ${type} = entry.${type}`).join('\n')}
}
export = plugin
`
}
