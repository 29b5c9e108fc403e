import { createReadStream, existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'

export interface Source {
  /** Absolute. */
  path: string
  /** As messages show it. */
  name: string
  open(): AsyncIterable<Buffer>
}

export const MARKDOWN = /\.(md|markdown)$/i

export const STANDARD_INPUT: Source = {
  path: resolve('Untitled'),
  name: '<stdin>',
  open: () => process.stdin,
}

/** Folders and files that a search leaves out. */
export function isHidden(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules'
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory()
}

export function fileSource(name: string): Source {
  return { path: resolve(name), name, open: () => createReadStream(name) }
}

/** The files given and the Markdown below the folders given, each once. */
export function findSources(
  paths: string[],
  report: (name: string, error: unknown) => void,
): Source[] {
  const sources = new Map<string, Source>()

  /** Returns how many files it found. */
  function visit(name: string, ancestors: string[]): number {
    const isGiven = ancestors.length === 0
    try {
      const stats = statSync(name)
      if (!stats.isDirectory()) {
        if (!isGiven && !(stats.isFile() && MARKDOWN.test(name))) return 0
        sources.set(resolve(name), fileSource(name))
        return 1
      }
      // A link to a folder above would never end.
      const folder = realpathSync(name)
      if (ancestors.includes(folder)) return 0
      const children = readdirSync(name).filter((child) => !isHidden(child))
      let count = 0
      for (const child of children.sort()) count += visit(join(name, child), [...ancestors, folder])
      if (isGiven && !count) report(name, new Error('no .md or .markdown file in this folder'))
      return count
    } catch (error) {
      // A broken link matters only if it was to be a post.
      const isBrokenLink = /ENOENT|ELOOP/.test((error as NodeJS.ErrnoException).code ?? '')
      if (isGiven || !isBrokenLink || MARKDOWN.test(name)) report(name, error)
      return 0
    }
  }

  for (const path of paths) visit(path, [])
  return [...sources.values()]
}
