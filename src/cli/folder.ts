import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import type { Convert } from './convert.js'
import { identityOf, type Layout } from './files/layout.js'
import { Problem, causeOf } from '../common/problems.js'
import type { Report } from './report.js'
import type { Source } from './files/sources.js'

export interface Plan {
  outDir: string
  layout: Layout
  sources: Source[]
  /** If given, only the pages of these paths are brought up to date: written, or removed. */
  changed?: string[]
}

/** Writes the pages of a plan, goes on after a bad file, and ends with a summary. */
export async function writeFolder(plan: Plan, convert: Convert, report: Report): Promise<void> {
  const { outDir, layout, sources, changed } = plan
  const pageOf = (path: string): string => layout(path) as string
  const inputs = new Set(sources.map(({ path }) => identityOf(path)))
  const stale = new Map(changed?.map((path) => [identityOf(pageOf(path)), pageOf(path)]))
  const due = sources.filter(({ path }) => !changed || stale.has(identityOf(pageOf(path))))
  const owners = new Map<string, string>()
  const written: string[] = []

  for (const [index, source] of due.entries()) {
    report.progress(index, due.length)
    const page = pageOf(source.path)
    const identity = identityOf(page)
    const name = join(outDir, relative(outDir, page))
    stale.delete(identity)
    try {
      const owner = owners.get(identity)
      if (owner) throw new Problem(`${name} is already the page of ${owner}; rename one of them`)
      if (inputs.has(identity)) throw new Problem(`its page would overwrite the source ${name}`)
      owners.set(identity, source.name)
      writeWhole(name, await convert(source, layout))
      written.push(name)
    } catch (error) {
      report.fail(source.name, error)
    }
  }

  const orphans = [...stale].filter(([identity, page]) => !inputs.has(identity) && existsSync(page))
  for (const [, page] of orphans) rmSync(page)

  const summary = [
    `Wrote ${written.length === 1 ? written[0] : `${written.length} pages to ${outDir}`}`,
    orphans.length && `removed ${orphans.length}`,
    report.failures && `${report.failures} failed`,
  ]
  report.say(summary.filter(Boolean).join(', '))
}

/** A rename is all or nothing, so a full disk or a Ctrl-C leaves no half of a page. */
function writeWhole(path: string, content: string): void {
  const draft = resolve(dirname(path), `.bionic-${process.pid}.tmp`)
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(draft, content)
    renameSync(draft, path)
  } catch (error) {
    if (existsSync(draft)) rmSync(draft)
    throw new Error(`cannot write ${path}: ${causeOf(error)}`, { cause: error })
  }
}
