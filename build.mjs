// Writes dist: each entry as ESM and as CommonJS, with declarations for both; the command; and the
// reading mode's two files for browsers.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build, transform } from 'esbuild'
import { rollup } from 'rollup'
import { dts } from 'rollup-plugin-dts'
import { minify as compress } from 'terser'

/** Each subpath of package.json's `exports` that has declarations is a file at the top of src. */
const ENTRIES = Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter((target) => target.import)
  .map((target) => basename(target.import.default, '.js'))
const BROWSER_FILES = {
  'style.css': 'src/reading-mode/browser/all.css',
  'switch.js': 'src/reading-mode/browser/switch.ts',
}

/** Users see these names: Eleventy knows a plugin by its function's, and errors show their class's. */
const PUBLIC_NAMES = ['eleventyBionic', 'frontMatter', 'FrontMatterError']
/** Node.js finds the named exports of a CommonJS file in this statement, which Terser would drop. */
const EXPORT_HINT = /^0 && \(module\.exports = [^]*/m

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
  write: false,
}

rmSync('dist', { recursive: true, force: true })
await buildDeclarations()
// Browsers load these two with no bundler, so each is one file. The others share chunks.
await buildModules(['index'])
await buildModules(['client'], { minify: true })
await buildModules([...ENTRIES.filter((name) => !['index', 'client'].includes(name)), 'cli'])
for (const name of ENTRIES) printSize(name, await minify(`dist/${name}.js`, 'esm'))
for (const [name, source] of Object.entries(BROWSER_FILES)) {
  const text = await forBrowsers(source)
  writeFileSync(`dist/${name}`, text)
  printSize(name, text)
}

// On standard error, which leaves the output of `npm pack --json` valid.
function printSize(name, text) {
  const size = String(gzipSync(text).length)
  console.error(`${name.padEnd(14)}${size.padStart(6)} B minified and gzipped`)
}

async function forBrowsers(file) {
  const text = await minify(file, 'iife')
  return file.endsWith('.css') ? text : secondPass(text)
}

/** Terser takes another 4% off the scripts that readers load. */
async function secondPass(text, { module = false } = {}) {
  return (await compress(text, { ecma: 2020, module, compress: { passes: 2 } })).code
}

async function minify(file, format) {
  const result = await build({ ...common, entryPoints: [file], format, minify: true })
  return result.outputFiles[0].text.trim()
}

async function buildModules(names, { minify = false } = {}) {
  const { outputFiles } = await build({
    ...common,
    entryPoints: names.map((name) => `src/${name}.ts`),
    format: 'esm',
    splitting: true,
    outdir: 'dist',
    minify,
  })
  for (const { path, text: output } of outputFiles) {
    // No chunk has side effects, and a user's bundler would warn of an import that takes nothing.
    const text = output.replace(/^import "\.\/chunk-.*\n/gm, '')
    if (basename(path) === 'cli.js') {
      writeFileSync(path, await forNode(text, { module: true }), { mode: 0o755 })
    } else {
      writeFileSync(path, minify ? await secondPass(text, { module: true }) : text)
      writeFileSync(path.replace(/js$/, 'cjs'), await toCommonJs(text, basename(path, '.js')))
    }
  }
}

/** esbuild splits only ES modules, so each of those is turned into CommonJS afterwards. */
async function toCommonJs(text, name) {
  const linked = text.replace(/(from "\.\/chunk-\w+)\.js/g, '$1.cjs')
  const { code } = await transform(linked, { platform: 'node', charset: 'utf8', format: 'cjs' })
  const unwrap = / as default\b/.test(text) ? UNWRAP : ''
  const hint = ENTRIES.includes(name) ? EXPORT_HINT.exec(code) : null
  return `${await forNode(code + unwrap)}\n${hint?.[0] ?? ''}`
}

/**
 * Minifies the command and the CommonJS copies; the ES modules stay readable. Node.js prints the line
 * that throws, so lines are short.
 */
async function forNode(text, { module = false } = {}) {
  const { code } = await compress(text, {
    ecma: 2020,
    module,
    toplevel: true,
    compress: { passes: 2 },
    mangle: { reserved: PUBLIC_NAMES },
    format: { max_line_len: 500 },
  })
  return code
}

async function buildDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  const flags = '--noEmit false --noCheck --declaration --emitDeclarationOnly --outDir dist/all'
  for (const project of ['.', 'src/reading-mode/browser']) {
    execFileSync(process.execPath, [tsc, '-p', project, ...flags.split(' ')], { stdio: 'inherit' })
  }

  mkdirSync('dist/types')
  for (const name of ENTRIES) {
    const bundle = await rollup({ input: `dist/all/${name}.d.ts`, plugins: [dts()] })
    const [{ code, exports }] = (await bundle.generate({ format: 'es' })).output
    writeFileSync(`dist/${name}.d.ts`, code)
    if (exports.includes('default')) {
      writeFileSync(`dist/types/${name}.d.cts`, code)
      writeFileSync(`dist/${name}.d.cts`, callableDeclarations(name, exports))
    } else {
      writeFileSync(`dist/${name}.d.cts`, code)
    }
  }
  rmSync('dist/all', { recursive: true })
}

/** The types of what `UNWRAP` makes. A name with a capital is a type, or a class, which is one too. */
function callableDeclarations(name, exports) {
  const types = exports.filter((exported) => /^[A-Z]/.test(exported))
  return `import entry = require('./types/${name}.cjs')
declare const plugin: typeof entry.default & typeof entry
declare namespace plugin {
${types.map((type) => `  export type ${type} = entry.${type}`).join('\n')}
}
export = plugin
`
}
