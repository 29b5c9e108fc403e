// The package as users get it: packed, then installed in an empty folder.
import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, statSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { filesIn } from './support/command.js'
import { POST, ROOT, linksOf, read, temporaryFolder, writeFiles } from './support/files.js'

const project = temporaryFolder({ 'package.json': '{}' })
const run = (command, args, cwd = project) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' })
const node = (type, code, ...args) =>
  run(process.execPath, [`--input-type=${type}`, '-e', code, ...args])

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc')
const EXPORTS = {
  'markdown-it-bionic': ['default', 'stripBionic'],
  'markdown-it-bionic/front-matter': ['FrontMatterError', 'default'],
  'markdown-it-bionic/client': ['createReadingMode'],
  'markdown-it-bionic/vitepress': ['withBionic'],
  'markdown-it-bionic/eleventy': ['default'],
  'markdown-it-bionic/hexo': ['default'],
  'markdown-it-bionic/vuepress': ['default'],
  'markdown-it-bionic/vue': ['default'],
  'markdown-it-bionic/site': ['cleanFeed', 'headHtml', 'headTags'],
  'markdown-it-bionic/locales': ['ar', 'de', 'es', 'fa', 'fr', 'ja', 'ko', 'pt', 'ru', 'zh'],
}

function minified(entry) {
  const options = {
    bundle: true,
    minify: true,
    format: 'esm',
    charset: 'utf8',
    packages: 'external',
  }
  return buildSync({ ...options, entryPoints: [join(ROOT, entry)], write: false, metafile: true })
}

let tarball

test.before(() => {
  // A copy with no scripts: packing would build dist anew, under the tests that run beside this one.
  const manifest = { ...JSON.parse(read(ROOT, 'package.json')), scripts: {} }
  const copy = temporaryFolder({ 'package.json': JSON.stringify(manifest) })
  for (const name of ['dist', 'docs', 'README.md', 'CONTRIBUTING.md', 'LICENSE']) {
    cpSync(join(ROOT, name), join(copy, name), { recursive: true })
  }
  const [{ filename }] = JSON.parse(
    run('npm', ['pack', '--json', '--pack-destination', project], copy),
  )
  tarball = join(project, filename)
  run('npm', ['install', '--prefer-offline', tarball])
})

test('renders a post from ESM and from CommonJS', () => {
  const render = `console.log(new MarkdownIt().use(bionic).render(fs.readFileSync(process.argv[1], 'utf8')))`
  const esm = `import fs from 'fs'; import MarkdownIt from 'markdown-it'; import bionic from 'markdown-it-bionic'`
  const cjs = `const fs = require('fs'), MarkdownIt = require('markdown-it'), bionic = require('markdown-it-bionic')`
  const html = node('module', `${esm}; ${render}`, POST)
  assert.match(html, '<strong class="bionic">kitch</strong>en')
  assert.is(node('commonjs', `${cjs}; ${render}`, POST), html)
})

test('installs the command', () => {
  const page = run('npx', ['--no', 'markdown-it-bionic', POST])
  assert.match(page, '<strong class="bionic">kitch</strong>en')
  assert.match(page, 'data:font/woff2')
})

test('each entry has its exports in both formats, and require needs no .default', () => {
  for (const [entry, names] of Object.entries(EXPORTS)) {
    const print = 'console.log(typeof entry, Object.keys(entry).sort().join())'
    const required = names.includes('default') ? 'function' : 'object'
    assert.is(node('module', `import * as entry from '${entry}'; ${print}`), `object ${names}\n`)
    assert.is(
      node('commonjs', `const entry = require('${entry}'); ${print}`),
      `${required} ${names}\n`,
    )
  }
})

test('an ES module finds the names that a CommonJS file passes on', () => {
  for (const [entry, names] of Object.entries(EXPORTS)) {
    writeFiles(project, { 'wrapper.cjs': `module.exports = require('${entry}')` })
    const code = `import * as all from './wrapper.cjs'; console.log(Object.keys(all).join())`
    const found = node('module', code).trim().split(',')
    assert.equal(
      names.filter((name) => !found.includes(name)),
      [],
      entry,
    )
  }
})

test('an uncaught error from require shows its message near the top', () => {
  const code = `require('markdown-it')().use(require('markdown-it-bionic'), { fixation: 9 })`
  const { stderr } = spawnSync(process.execPath, ['-e', code], { cwd: project, encoding: 'utf8' })
  assert.match(stderr.slice(0, 1400), /Error: .*fixation/)
})

test('the Vue plugin and the toolkit work in both formats', () => {
  const use = `const html = new MarkdownIt().use(vue).renderInline('to be'); console.log(html, site.cleanFeed(html), site.headTags().length)`
  const names = {
    MarkdownIt: 'markdown-it',
    vue: 'markdown-it-bionic/vue',
    site: 'markdown-it-bionic/site',
  }
  const load = (write) => Object.entries(names).map(write).join(';')
  const esm = load(
    ([name, from]) => `import ${name === 'site' ? '* as site' : name} from '${from}'`,
  )
  const cjs = load(([name, from]) => `const ${name} = require('${from}')`)
  const expected = '<strong class="bionic">to </strong><strong class="bionic">be</strong> to be 2\n'
  assert.equal(
    [node('module', `${esm}; ${use}`), node('commonjs', `${cjs}; ${use}`)],
    [expected, expected],
  )
})

test('the types of every entry resolve under node10, node16 and bundler', () => {
  const flags = ['--no-definitely-typed', '--exclude-entrypoints', 'style.css', 'switch.js']
  const { status, stdout } = spawnSync('npx', ['--no', 'attw', tarball, ...flags], {
    cwd: ROOT,
    encoding: 'utf8',
  })
  assert.is(status, 0, stdout)
  assert.match(stdout, /markdown-it-bionic\/site/)
})

test('a bundler keeps the stylesheet and the switch, and drops an entry that is not used', () => {
  const bundle = (name) =>
    buildSync({
      stdin: { contents: `import 'markdown-it-bionic${name}'`, resolveDir: project },
      bundle: true,
      format: 'esm',
      outdir: 'out',
      write: false,
      logLevel: 'silent',
    })
      .outputFiles.map(({ text }) => text)
      .join('')
  assert.match(bundle('/style.css'), '--bionic-weight')
  assert.match(bundle('/switch.js'), 'currentScript')
  assert.is(bundle(''), '')
  // esbuild keeps every stylesheet. webpack goes by this list alone.
  assert.ok(JSON.parse(read(ROOT, 'package.json')).sideEffects.includes('./dist/style.css'))
})

test('a bundler keeps only the languages that are named', () => {
  const contents = `export { de } from 'markdown-it-bionic/locales'`
  const options = { bundle: true, format: 'esm', write: false }
  const [{ text }] = buildSync({ ...options, stdin: { contents, resolveDir: project } }).outputFiles
  assert.equal(text.match(/label: .*/g), ['label: "Lesemodus",'])
})

test('only the entries that read whole pages load the HTML parser', () => {
  const entries = Object.keys(EXPORTS).map((name) => name.split('/')[1] ?? 'index')
  assert.equal(
    entries.filter((name) => minified(`dist/${name}.js`).outputFiles[0].text.includes('"parse5"')),
    ['eleventy'],
  )
})

test('it ships no declaration that cannot be reached, and few copies of the core', () => {
  const dist = join(project, 'node_modules/markdown-it-bionic/dist')
  const files = filesIn(dist)
  const declarations = files.filter((name) => /\.d\.c?ts$/.test(name))
  const entries = declarations.filter((name) => !name.includes('/'))
  const args = [TSC, '--listFilesOnly', '--module', 'nodenext', ...entries]
  const reached = run(process.execPath, args, dist)
  assert.equal(
    declarations.filter((name) => name.includes('/') && !reached.includes(`${name}\n`)),
    [],
  )
  // The main entry and one chunk, in both formats. A long string may go on in the next line.
  const holdsCore = (name) => read(dist, name).replaceAll('\\\n', '').includes('"bionic_limit"')
  assert.is(files.filter(holdsCore).length, 4)
})

test('each link in the packed docs leads to a packed file', () => {
  const installed = join(project, 'node_modules/markdown-it-bionic')
  const pages = filesIn(installed).filter((name) => /^(docs\/)?[\w-]+\.md$/.test(name))
  assert.ok(pages.includes('CONTRIBUTING.md'))
  const targets = pages.flatMap((page) =>
    linksOf(page).map(({ file }) => join(dirname(page), file)),
  )
  assert.equal(
    targets.filter((target) => !existsSync(join(installed, target))),
    // The picture would double the tarball.
    ['docs/reading-mode.png'],
  )
})

test('these tests know every entry', () => {
  const { exports } = JSON.parse(read(ROOT, 'package.json'))
  const paths = Object.keys(exports).filter((path) => exports[path].import)
  assert.equal(
    Object.keys(EXPORTS).sort(),
    paths.map((path) => join('markdown-it-bionic', path)).sort(),
  )
})

test('the tarball stays under 295 kB', () => {
  assert.ok(statSync(tarball).size <= 295_000, `${statSync(tarball).size} bytes`)
})

test('the main entry imports nothing and stays under 11.5 kB minified and gzipped', () => {
  const { outputFiles, metafile } = minified('dist/index.js')
  assert.equal(Object.values(metafile.outputs)[0].imports, [])
  const size = gzipSync(outputFiles[0].contents).length
  assert.ok(size <= 11_500, `${size} bytes`)
})

for (const [types, packages] of Object.entries({
  'markdown-it 15': { 'markdown-it': 'markdown-it' },
  '@types/markdown-it 14': {
    'markdown-it': 'markdown-it-14',
    '@types/markdown-it': '@types/markdown-it',
  },
})) {
  test(`a consumer compiles with ${types}, as ESM and as CommonJS`, () => {
    const folder = temporaryFolder()
    const source = read(ROOT, 'fixtures/consumer.ts')
    writeFiles(folder, { 'esm.mts': source, 'cjs.cts': source })
    mkdirSync(join(folder, 'node_modules/@types'), { recursive: true })
    // A copy, since a link would resolve markdown-it from the folder that it points to.
    const installed = 'node_modules/markdown-it-bionic'
    cpSync(join(project, installed), join(folder, installed), { recursive: true })
    for (const [name, target] of Object.entries(packages)) {
      symlinkSync(
        join(ROOT, 'node_modules', target),
        join(folder, 'node_modules', name),
        'junction',
      )
    }
    const tsc = [TSC, '--strict', '--noEmit', '--module', 'nodenext']
    const { stderr, stdout } = spawnSync(process.execPath, [...tsc, 'esm.mts', 'cjs.cts'], {
      cwd: folder,
      encoding: 'utf8',
    })
    // Linked packages are outside the folder, and faults in their own declarations are not ours.
    assert.is(stderr + stdout.replace(/^\.\..*\n/gm, ''), '')
  })
}

test.run()
