// Holds the layout that docs/architecture.md describes.
import { basename, dirname, join } from 'node:path/posix'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { filesIn } from './support/command.js'
import { ROOT, read } from './support/files.js'

/** Imports point down this list. The entries stand at the top of `src`. */
const FOLDERS = [
  '.',
  'cli',
  'cli/build',
  'cli/ownership',
  'cli/hook',
  'cli/git',
  'cli/page',
  'cli/page/math',
  'cli/site',
  'sites/eleventy',
  'sites/hexo',
  'sites/vue',
  'sites/toolkit',
  'reading-mode',
  'reading-mode/browser',
  'reading-mode/browser/settings',
  'reading-mode/browser/mode',
  'reading-mode/browser/text',
  'front-matter',
  'plugin',
  'words',
  'common',
]

const files = filesIn(ROOT, 'src').filter((name) => name.endsWith('.ts'))

/** Type-only imports count too. */
function importsOf(file) {
  const paths = read(ROOT, 'src', file).match(/(?<=(?:from |import\()')\.[^'?]+/g) ?? []
  return paths.map((path) => join(dirname(file), path).replace(/\.js$/, '.ts'))
}

test('imports point down', () => {
  const rank = (file) => FOLDERS.indexOf(dirname(file))
  assert.ok(files.flatMap(importsOf).length > files.length)
  for (const file of files) {
    assert.ok(rank(file) >= 0, `${file} is in an unlisted folder`)
    for (const other of importsOf(file)) assert.ok(rank(other) >= rank(file), `${file} → ${other}`)
  }
})

test('there is no import cycle', () => {
  const cleared = new Set()
  function visit(file, path) {
    if (cleared.has(file)) return
    assert.not(path.includes(file), [...path, file].join(' → '))
    for (const other of importsOf(file)) visit(other, [...path, file])
    cleared.add(file)
  }
  for (const file of files) visit(file, [])
})

test('no two files share a name', () => {
  const names = files.map((file) => basename(file))
  assert.equal(
    names.filter((name, index) => names.indexOf(name) !== index),
    [],
  )
})

test.run()
