// The command with `--out-dir`. For each place of the plan: look, decide, act.
import { rmSync } from 'node:fs'
import { join, relative } from 'node:path'
import { Problem } from '../common/problems.js'
import type { Arguments } from './arguments.js'
import type { Convert } from './convert.js'
import { decide, type Facts } from './decide.js'
import { identityOf } from './files/layout.js'
import type { Source } from './files/sources.js'
import { writeWhole } from './files/write.js'
import { look } from './look.js'
import type { Place, Plan } from './plan.js'
import type { Report } from './report.js'

const HOW_TO_REMOVE = 'Remove a leftover with git rm'
const KEPT_UNKNOWN = `the post is not in the commit, but may still exist. ${HOW_TO_REMOVE}`
const KEPT_UNPROVED = `it has no post, but someone may have made or changed it. ${HOW_TO_REMOVE}`

/** Goes on after a bad file, and ends with a summary. */
export async function writeFolder(
  plan: Plan,
  args: Arguments & { outDir: string },
  convert: Convert,
  report: Report,
): Promise<void> {
  const { site, places, commit } = plan
  const nameOf = (page: string): string => join(args.outDir, relative(plan.pagesDir, page))
  const inputs = new Set(plan.sources.map(({ path }) => identityOf(path)))
  const owners = new Map<string, string>()
  const [written, removed, stranded]: string[][] = [[], [], []]

  async function updatePage(place: Place, source: Source): Promise<void> {
    const { page } = place
    if (commit?.isUpToDate(source.path, page)) return
    const warnings: Problem[] = []
    const { html, lookups } = await convert(source, (problem) => warnings.push(problem), site)
    // With `--force` and nothing to stage, the old file cannot matter, and may be unreadable.
    const [facts] = args.force && !commit ? [] : await look(place, html, plan, args)
    const action = facts ? decide(facts) : 'write'

    if (action !== 'keep' || commit?.killsLink(lookups)) {
      for (const problem of warnings) report.warn(source.name, problem)
    }
    if (action === 'refuse') throw refusal(nameOf(page), 'overwrite')
    if (action === 'write') {
      writeWhole(nameOf(page), html)
      written.push(page)
    }
    commit?.remember(source.path, page, html, lookups)
  }

  async function clearOrphan(place: Place): Promise<void> {
    const { page, post, source } = place
    const canConvert = source && post !== 'unknown'
    const converted = canConvert ? await convert(source, () => {}, site).catch(() => {}) : undefined
    const versions = await look(place, converted?.html, plan, args)
    const obstacle = versions.find((facts) => decide(facts) !== 'remove')

    if (obstacle && decide(obstacle) === 'refuse') throw refusal(nameOf(page), 'remove')
    if (obstacle) return warnOfLeftover(place, obstacle)
    if (!versions.length) return
    rmSync(page, { force: true })
    removed.push(page)
  }

  function warnOfLeftover({ page, post, hasNamesake }: Place, { looksOurs, seal }: Facts): void {
    const isFromOtherPaths =
      hasNamesake && post !== 'deleted' && !['intact', 'edited'].includes(seal)
    if (!looksOurs || isFromOtherPaths || commit?.isFirstWarning(page) === false) return
    if (post === 'unknown') stranded.push(page)
    else report.warn(nameOf(page), new Error(`kept this page: ${KEPT_UNPROVED}`))
  }

  function warnOfAll([first, ...more]: string[], say: (what: string) => string): void {
    const what = more.length ? `this page and ${more.length} more` : 'this page'
    if (first) report.warn(nameOf(first), new Error(say(what)))
  }

  for (const [index, place] of places.entries()) {
    report.progress(index, places.length)
    const { page, post, source } = place
    const identity = identityOf(page)
    const owner = owners.get(identity)
    try {
      if (source && post === 'present') {
        if (owner)
          throw new Problem(`${nameOf(page)} is already the page of ${owner}; rename one of them`)
        if (inputs.has(identity))
          throw new Problem(`its page would overwrite the source ${nameOf(page)}`)
        owners.set(identity, source.name)
        await updatePage(place, source)
      } else if (!owner && !inputs.has(identity)) {
        await clearOrphan(place)
      }
    } catch (error) {
      report.fail(source?.name ?? nameOf(page), error)
    }
  }

  warnOfAll(stranded, (what) => `kept ${what}: ${KEPT_UNKNOWN}`)
  const ignored = written.filter((page) => commit?.ignored.has(page))
  warnOfAll(ignored, (what) => `git ignores ${what}: written, but not staged`)
  commit?.stage([...written, ...removed])
  const summary = [
    `Wrote ${written.length === 1 ? nameOf(written[0]) : `${written.length} pages to ${args.outDir}`}`,
    removed.length && `removed ${removed.length}`,
    report.failures && `${report.failures} failed`,
  ]
  report.say(summary.filter(Boolean).join(', '))
}

function refusal(name: string, verb: string): Problem {
  return new Problem(`${name} was not written by this command; move it, or ${verb} it with --force`)
}
