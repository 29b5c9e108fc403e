import { existsSync, lstatSync, readFileSync, readlinkSync, rmSync } from 'node:fs'
import { join, relative } from 'node:path'
import { text } from 'node:stream/consumers'
import { Problem } from '../common/problems.js'
import type { Arguments } from './arguments.js'
import type { Convert } from './convert.js'
import { identityOf, realPath } from './files/layout.js'
import { isOwnFile, isOwnOrphan } from './files/ownership.js'
import { isFolder, type Source } from './files/sources.js'
import { writeWhole } from './files/write.js'
import type { Plan } from './plan.js'
import type { Report } from './report.js'

/** Writes the pages of a plan, goes on after a bad file, and ends with a summary. */
export async function writeFolder(
  plan: Plan,
  args: Arguments,
  convert: Convert,
  report: Report,
): Promise<void> {
  const { outDir, layout, sources, site, due, staging } = plan
  const pageOf = (path: string): string => layout(path) as string
  const nameOf = (page: string): string =>
    join(outDir, relative(due ? realPath(outDir) : outDir, page))
  const inputs = new Set(sources.map(({ path }) => identityOf(path)))
  const stale = new Map([...(due ?? [])].map((page) => [identityOf(page), page]))
  const dueSources = sources.filter(({ path }) => !due || stale.has(identityOf(pageOf(path))))
  const ignored = staging?.ignored(sources.map(({ path }) => pageOf(path))) ?? new Set()
  const owners = new Map<string, string>()
  const written: string[] = []
  const removed: string[] = []
  const convertQuietly = (post: Source): Promise<string | undefined> =>
    convert(post, () => {}, site).catch(() => undefined)

  /** What a change to `page` would destroy. A link that leads nowhere is someone's too. */
  async function contentOf(page: string): Promise<string | undefined> {
    if (isFolder(page)) return undefined
    if (isPresent(page) && !existsSync(page)) return readlinkSync(page)
    const staged = staging?.stagedPage(page)
    const content = existsSync(page)
      ? readFileSync(page, 'utf8')
      : staged && (await text(staged.open()))
    // Git may have changed the line ends.
    return content?.replaceAll('\r\n', '\n')
  }

  async function write(source: Source, page: string): Promise<void> {
    const warnings: Problem[] = []
    const html = await convert(source, (problem) => warnings.push(problem), site)
    const content = args.force && !staging ? undefined : await contentOf(page)
    const isCurrent = content === html && existsSync(page)
    if (!staging || !isCurrent || (staging.isUnstaged(page) && !ignored.has(page))) {
      for (const problem of warnings) report.warn(source.name, problem)
      if (
        content &&
        !args.force &&
        !staging?.hasMade(page, content) &&
        !isOwnFile(content, args, html)
      ) {
        throw refusal(nameOf(page), 'overwrite')
      }
      writeWhole(nameOf(page), html)
      written.push(page)
    }
    staging?.noteMade(page, html)
  }

  async function remove(page: string, post?: Source): Promise<void> {
    const content = await contentOf(page)
    if (content === undefined) return
    if (!staging?.hasMade(page, content)) {
      // With no post behind it, another file just lives among the pages.
      if (!post && !(await isLeftOver(page, content))) return
      const isOwn = !post || args.force || isOwnFile(content, args)
      if (!isOwn && !isOwnFile(content, args, await convertQuietly(post))) {
        throw refusal(nameOf(page), 'remove')
      }
    }
    rmSync(page, { force: true })
    removed.push(page)
  }

  async function isLeftOver(page: string, content: string): Promise<boolean> {
    const draft = staging?.draftOf(page)
    if (draft) return isOwnOrphan(content, args) || content === (await convertQuietly(draft))
    return isOwnOrphan(content, args) && !staging?.mayBeOthers(page)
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

  const [skipped, ...more] = written.filter((page) => ignored.has(page))
  if (skipped) {
    const what = more.length ? `this page and ${more.length} more` : 'this page'
    report.warn(nameOf(skipped), new Error(`git ignores ${what}: written, but not staged`))
  }
  staging?.stage([...written.filter((page) => !ignored.has(page)), ...removed])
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
