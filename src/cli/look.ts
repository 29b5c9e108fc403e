// Gathers the facts about a page's place, from the disk and from git.
import { existsSync, readFileSync, readlinkSync } from 'node:fs'
import { text as readAll } from 'node:stream/consumers'
import type { Arguments } from './arguments.js'
import type { Facts } from './decide.js'
import { looksOurs, looksLeftOver } from './files/resemblance.js'
import { readSeal } from './files/seal.js'
import { isFolder } from './files/sources.js'
import type { Place, Plan } from './plan.js'

/**
 * The facts for each text that a change to the page would destroy: the one on disk, then the staged
 * one. `html` is what the post gives now, if there is one to convert.
 */
export async function look(
  { page, post, origins }: Place,
  html: string | undefined,
  { index, commit }: Plan,
  args: Arguments,
): Promise<Facts[]> {
  async function readBlob(blob = '0'): Promise<string | undefined> {
    return index && /[^0]/.test(blob)
      ? withLineFeeds(await readAll(index.read(page, blob).open()))
      : undefined
  }
  const staged = index?.blobs.get(page)
  const versions = [readDisk(page), commit && (await readBlob(staged))]
  const texts = [...new Set(versions)].filter((text) => text !== undefined)
  const committed = post === 'deleted' && (await readBlob(index?.changed.get(page) ?? staged))
  const expected = html && withLineFeeds(html)
  const isCurrent = !!commit && !commit.isUnstaged(page) && texts.every((text) => text === expected)

  return texts.map((text) => ({
    post,
    seal: readSeal(text, origins),
    isKnownText: text === expected || !!commit?.hasMade(page, text),
    looksOurs:
      post === 'gone' || post === 'unknown'
        ? looksLeftOver(text, args)
        : looksOurs(text, args, html),
    isAsCommitted: text === committed,
    isCurrent,
    force: args.force,
  }))
}

function readDisk(page: string): string | undefined {
  if (existsSync(page))
    return isFolder(page) ? undefined : withLineFeeds(readFileSync(page, 'utf8'))
  try {
    // A link that leads nowhere is someone's too.
    return readlinkSync(page)
  } catch {
    return undefined
  }
}

/** Git may have changed the line ends. */
function withLineFeeds(text: string): string {
  return text.replaceAll('\r\n', '\n')
}
