// Writes dist: each entry as ESM and as CommonJS, with declarations for both; the command; and the
// reading mode's two files for browsers.
import { execFileSync } from 'node:child_process'
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

const ENTRIES = [
  'index',
  'front-matter',
  'client',
  'vitepress',
  'eleventy',
  'hexo',
  'vuepress',
  'vue',
  'site',
]
const BROWSER_FILES = {
  'style.css': 'src/reading-mode/browser/all.css',
  'switch.js': 'src/reading-mode/browser/switch.ts',
}

/** `import text from './file?inline'` gives that file's minified text. */
const inline = {
  name: 'inline',
  setup(builder) {
    builder.onResolve({ filter: /\?inline$/ }, ({ path, resolveDir }) => {
      return { path, namespace: 'inline', pluginData: join(resolveDir, path.split('?')[0]) }
    })
    builder.onLoad({ filter: /./, namespace: 'inline' }, async ({ pluginData }) => {
      return { contents: await minify(pluginData, 'iife'), loader: 'text' }
    })
  },
}
const common = {
  bundle: true,
  packages: 'external',
  target: 'es2022',
  charset: 'utf8',
  // Inlines constants, which a user's bundler can no longer do once ours has made them `var`.
  minifySyntax: true,
  supported: { nesting: false },
  plugins: [inline],
}

rmSync('dist', { recursive: true, force: true })
emitDeclarations()
for (const name of ENTRIES) {
  await buildEntry(name)
  printSize(name, await minify(`dist/${name}.js`, 'esm'))
}
for (const [name, source] of Object.entries(BROWSER_FILES)) {
  const text = await minify(source, 'iife')
  writeFileSync(`dist/${name}`, text)
  printSize(name, text)
}
await build({ ...common, entryPoints: ['src/cli.ts'], format: 'esm', outfile: 'dist/cli.js' })

// On standard error, which leaves the output of `npm pack --json` valid.
function printSize(name, text) {
  const size = String(gzipSync(text).length)
  console.error(`${name.padEnd(14)}${size.padStart(6)} B minified and gzipped`)
}

async function minify(file, format) {
  const result = await build({ ...common, entryPoints: [file], format, minify: true, write: false })
  return result.outputFiles[0].text.trim()
}

function emitDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  const flags =
    '--noEmit false --noCheck --declaration --emitDeclarationOnly --outDir dist/types/esm'
  for (const project of ['.', 'src/reading-mode/browser']) {
    execFileSync(process.execPath, [tsc, '-p', project, ...flags.split(' ')], { stdio: 'inherit' })
  }
  // TypeScript takes a declaration's module format from the nearest package.json.
  cpSync('dist/types/esm', 'dist/types/cjs', { recursive: true })
  writeFileSync('dist/types/cjs/package.json', '{ "type": "commonjs" }\n')
}

async function buildEntry(name) {
  const declarations = readFileSync(`dist/types/esm/${name}.d.ts`, 'utf8')
  const hasDefault = declarations.includes(' as default')
  const options = { ...common, entryPoints: [`src/${name}.ts`] }
  // `require()` gives the default export itself, with the named exports as its properties.
  const unwrap = 'module.exports = Object.assign(module.exports.default, module.exports);'

  await build({ ...options, format: 'esm', outfile: `dist/${name}.js` })
  await build({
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
