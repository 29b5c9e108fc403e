import { basename, extname, isAbsolute, relative, resolve, sep } from 'node:path'
import { realPath } from '../../common/paths.js'
import { MARKDOWN, isFolder, isHidden } from './sources.js'

/** Where the page of the file at `path` goes, or nothing if the file is not one to convert. */
export type Layout = (path: string) => string | undefined

/** A file given goes to the top of `outDir`; the tree below a folder given is mirrored there. */
export function createLayout(paths: string[], outDir: string): Layout {
  const roots = paths.map((path) => resolve(path))
  const given = new Set(roots)
  // A folder may be gone, when the deletion of its posts is staged.
  const folders = roots.filter((root) => !MARKDOWN.test(root) || isFolder(root))
  const pageAt = (name: string): string =>
    resolve(outDir, `${name.slice(0, name.length - extname(name).length)}.html`)

  return (path) => {
    for (const folder of MARKDOWN.test(path) ? folders : []) {
      const name = relative(folder, path)
      // `..` counts as hidden, so this also leaves out what is not below the folder.
      if (name && !isAbsolute(name) && !name.split(sep).some(isHidden)) return pageAt(name)
    }
    return given.has(path) ? pageAt(basename(path)) : undefined
  }
}

/** Equal for two paths that lead to the same file. */
export function identityOf(path: string): string {
  const ignoresCase = process.platform === 'darwin' || process.platform === 'win32'
  return ignoresCase ? realPath(path).normalize().toLowerCase() : realPath(path)
}
