// Writes dist: each entry as ESM and as CommonJS, with declarations for both; the command; and the
// reading mode's two files for browsers.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, relative } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build, transform } from 'esbuild'
import { minify as compress } from 'terser'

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
/** Browsers load these with no bundler, so each is one file. The others share chunks. */
const SINGLE_FILES = ['index', 'client']
const BROWSER_FILES = {
  'style.css': 'src/reading-mode/browser/all.css',
  'switch.js': 'src/reading-mode/browser/switch.ts',
}

/** `require()` gives the default export itself, with the named exports as its properties. */
const UNWRAP = 'module.exports = Object.assign(module.exports.default, module.exports);\n'

/** `import text from './file?inline'` gives that file's minified text. */
const inline = {
  name: 'inline',
  setup(builder) {
    builder.onResolve({ filter: /\?inline$/ }, ({ path, resolveDir }) => {
      return { path, namespace: 'inline', pluginData: join(resolveDir, path.split('?')[0]) }
    })
    builder.onLoad({ filter: /./, namespace: 'inline' }, async ({ pluginData }) => {
      return { contents: await forBrowsers(pluginData), loader: 'text' }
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
for (const name of SINGLE_FILES) await buildModules([name])
await buildModules(ENTRIES.filter((name) => !SINGLE_FILES.includes(name)))
for (const name of ENTRIES) printSize(name, await minify(`dist/${name}.js`, 'esm'))
for (const [name, source] of Object.entries(BROWSER_FILES)) {
  const text = await forBrowsers(source)
  writeFileSync(`dist/${name}`, text)
  printSize(name, text)
}
await build({ ...common, entryPoints: ['src/cli.ts'], format: 'esm', outfile: 'dist/cli.js' })

// On standard error, which leaves the output of `npm pack --json` valid.
function printSize(name, text) {
  const size = String(gzipSync(text).length)
  console.error(`${name.padEnd(14)}${size.padStart(6)} B minified and gzipped`)
}

/** Each page carries these, and Terser takes another 4% off the head tags. */
async function forBrowsers(file) {
  const text = await minify(file, 'iife')
  if (file.endsWith('.css')) return text
  return (await compress(text, { ecma: 2020, compress: { passes: 2 } })).code
}

async function minify(file, format) {
  const result = await build({ ...common, entryPoints: [file], format, minify: true, write: false })
  return result.outputFiles[0].text.trim()
}

async function buildModules(names) {
  const { outputFiles } = await build({
    ...common,
    entryPoints: names.map((name) => `src/${name}.ts`),
    format: 'esm',
    splitting: true,
    outdir: 'dist',
    write: false,
  })
  for (const { path, text: output } of outputFiles) {
    // No chunk has side effects, and a user's bundler would warn of an import that takes nothing.
    const text = output.replace(/^import "\.\/chunk-.*\n/gm, '')
    writeFileSync(path, text)
    // esbuild splits only ES modules, so each of those is turned into CommonJS.
    const { code } = await transform(text, { format: 'cjs', platform: 'node', charset: 'utf8' })
    const linked = code.replace(/(require\("\.\/chunk-\w+)\.js/g, '$1.cjs')
    writeFileSync(path.replace(/js$/, 'cjs'), linked + (/ as default\b/.test(text) ? UNWRAP : ''))
  }
}

function emitDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  const flags = '--noEmit false --noCheck --declaration --emitDeclarationOnly --outDir dist/all'
  for (const project of ['.', 'src/reading-mode/browser']) {
    execFileSync(process.execPath, [tsc, '-p', project, ...flags.split(' ')], { stdio: 'inherit' })
  }

  // The loop also visits what it adds, and so copies just what the entries reach.
  const reached = new Set(ENTRIES.map((name) => join('dist/all', `${name}.d.ts`)))
  for (const file of reached) {
    const text = readFileSync(file, 'utf8')
    for (const [path] of text.matchAll(/(?<=['"])\.[\w./-]+(?=\.js['"])/g)) {
      reached.add(join(dirname(file), `${path}.d.ts`))
    }
    for (const format of ['esm', 'cjs']) {
      const copy = join('dist/types', format, relative('dist/all', file))
      mkdirSync(dirname(copy), { recursive: true })
      writeFileSync(copy, text)
    }
  }
  // TypeScript takes a declaration's module format from the nearest package.json.
  writeFileSync('dist/types/cjs/package.json', '{ "type": "commonjs" }\n')
  rmSync('dist/all', { recursive: true })
  ENTRIES.forEach(writeEntryDeclarations)
}

function writeEntryDeclarations(name) {
  const declarations = readFileSync(`dist/types/esm/${name}.d.ts`, 'utf8')
  rmSync(`dist/types/esm/${name}.d.ts`)
  writeFileSync(`dist/${name}.d.ts`, declarations.replaceAll("'./", "'./types/esm/"))
  writeFileSync(
    `dist/${name}.d.cts`,
    declarations.includes(' as default')
      ? callableDeclarations(name, declarations)
      : `export * from './types/cjs/${name}.js'\n`,
  )
}

function callableDeclarations(name, declarations) {
  // A class is a type too.
  const types = [...declarations.matchAll(/^export (?:type )?\{ ([A-Z].+?),? \}/gm)].flatMap(
    ([, list]) => list.split(', '),
  )
  return `import entry = require('./types/cjs/${name}.js')
declare const plugin: typeof entry.default & typeof entry
declare namespace plugin {
${types.map((type) => `  export type ${type} = entry.${type}`).join('\n')}
}
export = plugin
`
}
