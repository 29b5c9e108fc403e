import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { text } from 'node:stream/consumers'
import { Problem, causeOf } from '../common/problems.js'
import type { Arguments } from './arguments.js'
import type { Convert } from './convert.js'
import { identityOf, realPath } from './files/layout.js'
import { Site } from './files/links.js'
import { isOwnFile, isOwnOrphan } from './files/ownership.js'
import { isFolder, type Source } from './files/sources.js'
import type { Plan } from './plan.js'
import type { Report } from './report.js'

/** Writes the pages of a plan, goes on after a bad file, and ends with a summary. */
export async function writeFolder(
  plan: Plan,
  args: Arguments,
  convert: Convert,
  report: Report,
): Promise<void> {
  const { outDir, layout, sources, due } = plan
  const site = new Site(
    layout,
    sources.map(({ path }) => path),
  )
  const pageOf = (path: string): string => layout(path) as string
  const nameOf = (page: string): string =>
    join(outDir, relative(due ? realPath(outDir) : outDir, page))
  const inputs = new Set(sources.map(({ path }) => identityOf(path)))
  const stale = new Map([...(due ?? [])].map((page) => [identityOf(page), page]))
  const dueSources = sources.filter(({ path }) => !due || stale.has(identityOf(pageOf(path))))
  const owners = new Map<string, string>()
  const written: string[] = []
  const removed: string[] = []

  /** What a change to `page` would destroy. A link that leads nowhere is someone's too. */
  async function contentOf(page: string): Promise<string | undefined> {
    if (existsSync(page)) return readFileSync(page, 'utf8')
    const staged = plan.stagedPage?.(page)
    return isPresent(page) ? readlinkSync(page) : staged && text(staged.open())
  }

  async function write(source: Source, page: string): Promise<void> {
    const html = await convert(source, (problem) => report.warn(source.name, problem), site)
    const content = args.force || isFolder(page) ? undefined : await contentOf(page)
    if (content && !isOwnFile(content, args, html)) throw refusal(nameOf(page), 'overwrite')
    writeWhole(nameOf(page), html)
    written.push(page)
  }

  async function remove(page: string, post?: Source): Promise<void> {
    const content = isFolder(page) ? undefined : await contentOf(page)
    if (content === undefined) return
    // With no post behind it, another file just lives among the pages.
    if (!post && !isOwnOrphan(content, args) && !plan.leftovers?.includes(page)) return
    if (post && !args.force && !isOwnFile(content, args)) {
      const html = await convert(post, () => {}, site).catch(() => undefined)
      if (!isOwnFile(content, args, html)) throw refusal(nameOf(page), 'remove')
    }
    rmSync(page, { force: true })
    removed.push(page)
  }

  for (const [index, source] of dueSources.entries()) {
    report.progress(index, dueSources.length)
    const page = pageOf(source.path)
    const identity = identityOf(page)
    const name = nameOf(page)
    stale.delete(identity)
    try {
      const owner = owners.get(identity)
      if (owner) throw new Problem(`${name} is already the page of ${owner}; rename one of them`)
      if (inputs.has(identity)) throw new Problem(`its page would overwrite the source ${name}`)
      owners.set(identity, source.name)
      await write(source, page)
    } catch (error) {
      report.fail(source.name, error)
    }
  }

  for (const [identity, page] of stale) {
    if (inputs.has(identity)) continue
    const post = plan.deletedPost?.(page)
    await remove(page, post).catch((error) => report.fail(post?.name ?? nameOf(page), error))
  }

  plan.finish?.([...written, ...removed])
  const summary = [
    `Wrote ${written.length === 1 ? nameOf(written[0]) : `${written.length} pages to ${outDir}`}`,
    removed.length && `removed ${removed.length}`,
    report.failures && `${report.failures} failed`,
  ]
  report.say(summary.filter(Boolean).join(', '))
}

function refusal(name: string, verb: string): Problem {
  return new Problem(`${name} was not written by this command; move it, or ${verb} it with --force`)
}

function isPresent(path: string): boolean {
  try {
    return !!lstatSync(path)
  } catch {
    return false
  }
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
