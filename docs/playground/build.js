// Writes the playground as one file, with its script, styles and fonts inside: npm run playground
import { createHash } from 'node:crypto'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const here = (name) => fileURLToPath(new URL(name, import.meta.url))
const target = process.argv[2] ?? 'out/playground.html'

/** texmath would bring a second copy, in CommonJS. */
const oneKatex = {
  name: 'one-katex',
  setup({ onResolve }) {
    onResolve({ filter: /^katex$/ }, () => ({ path: fileURLToPath(import.meta.resolve('katex')) }))
  },
}

async function bundle(name) {
  const { outputFiles } = await build({
    entryPoints: [here(name)],
    bundle: true,
    minify: true,
    write: false,
    target: 'es2022',
    supported: { nesting: false },
    loader: { '.md': 'text', '.woff2': 'dataurl', '.woff': 'empty', '.ttf': 'empty' },
    plugins: [oneKatex],
  })
  return outputFiles[0].text
}

const script = await bundle('main.ts')
const parts = {
  script: `<script>${script}</script>`,
  style: `<style>${await bundle('style.css')}</style>`,
  VERSION: JSON.parse(readFileSync(here('../../package.json'), 'utf8')).version,
  SCRIPT_HASH: createHash('sha256').update(script).digest('base64'),
}
const page = readFileSync(here('index.html'), 'utf8').replace(
  /<!-- (script|style) -->|SCRIPT_HASH|VERSION/g,
  (match, name = match) => parts[name],
)
mkdirSync(dirname(target), { recursive: true })
writeFileSync(target, page)
console.log(`Wrote ${target}`)
