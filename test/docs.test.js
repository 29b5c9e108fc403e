import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT, linksOf, read, snippets } from './support/files.js'

const DOCS = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'))
const PAGES = ['README.md', 'CONTRIBUTING.md', ...DOCS.map((name) => `docs/${name}`)]

test('each example prints what its last comment says', () => {
  const examples = PAGES.flatMap((page) => snippets(page)).filter((code) =>
    /console\.log/.test(code),
  )
  assert.ok(examples.length >= 5)
  for (const code of examples) {
    const output = execFileSync(process.execPath, ['--input-type=module', '-e', code], {
      cwd: ROOT,
    })
    assert.is(`// ${output}`, code.slice(code.lastIndexOf('// ')))
  }
})

test("no command asks the registry for this package's name", () => {
  const asks = /(npx|npm (i|install|add|exec))( (?!--no )[\w@/.-]+)* markdown-it-bionic(?![\w/.-])/
  assert.match('npm install markdown-it markdown-it-bionic', asks)
  for (const page of PAGES) assert.not.match(read(ROOT, page), asks, page)
})

test('the API page lists just the entries and exports that the package has', () => {
  const sections = read(ROOT, 'docs/api.md').split(/^## /m).slice(1)
  const listed = sections.map((text) => [
    text.match(/^`markdown-it-bionic(.*)`/)[1],
    [...text.matchAll(/^\| `(?:(default)|(?:type |class )?(\w+))/gm)]
      .map((match) => match[1] ?? match[2])
      .sort(),
  ])
  const { exports } = JSON.parse(read(ROOT, 'package.json'))
  const real = Object.entries(exports).map(([path, { import: files }]) => {
    const lists = files ? read(ROOT, files.types).match(/(?<=^export (type )?\{)[^}]*/gm) : []
    return [path.slice(1), lists.flatMap((list) => list.match(/\w+(?=,|\s*$)/g)).sort()]
  })
  assert.equal(Object.fromEntries(listed), Object.fromEntries(real))
})

test('each link leads to a file and a heading', () => {
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .trim()
      .replaceAll(' ', '-')
  for (const page of PAGES) {
    for (const { link, file, anchor } of linksOf(page)) {
      const target = file ? join(ROOT, dirname(page), file) : join(ROOT, page)
      assert.ok(existsSync(target), `${page}: ${link}`)
      if (anchor)
        assert.ok(read(target).match(/^#.*/gm).map(slug).includes(anchor), `${page}: ${link}`)
    }
  }
})

test.run()
