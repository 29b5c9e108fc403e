import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))
export const POST = join(ROOT, 'fixtures/posts/tide-clock.md')

export const read = (...path) => readFileSync(join(...path), 'utf8')

/** The code blocks of a page of the docs. */
export const snippets = (page) =>
  [...read(ROOT, page).matchAll(/^```\w+\n([^]*?)^```/gm)].map(([, code]) => code)

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'bionic-')))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

/** A new folder that holds `files` and goes when the process ends. */
export function temporaryFolder(files = {}) {
  const folder = mkdtempSync(join(scratch, 'case-'))
  writeFiles(folder, files)
  return folder
}

/** The links of a page of the docs that lead to the project's own files. */
export function linksOf(page) {
  const prose = read(ROOT, page).replace(/^```[^]*?^```|`.*?`/gm, '')
  const matches = prose.matchAll(/\]\((?!https:)([^)#]*)#?(.*?)\)/g)
  return Array.from(matches, ([link, file, anchor]) => ({ link, file, anchor }))
}
