import { existsSync, readFileSync, readlinkSync } from 'node:fs'
import { text as readAll } from 'node:stream/consumers'
import { Problem } from '../../common/problems.js'
import { decode } from './decode.js'
import { isFolder, type Source } from './sources.js'

/** Reads a source as text. Stops as soon as it is too long, so an endless stream does no harm. */
export async function readText(
  source: Source,
  maxLength: number,
  warn: (problem: Problem) => void,
): Promise<string> {
  const tooLong = (): Problem =>
    new Problem(`longer than ${maxLength} characters; raise --max-length to convert it`)
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of source.open()) {
    size += chunk.length
    // No character takes over three bytes, and neither does a byte-order mark.
    if (size > 3 * (maxLength + 1)) throw tooLong()
    chunks.push(chunk)
  }
  const text = decode(Buffer.concat(chunks), warn)
  if (text.length > maxLength) throw tooLong()
  return text
}

/** The text on disk in a page's place, if there is any. */
export function readPage(page: string): string | undefined {
  if (isFolder(page)) return undefined
  if (existsSync(page)) return withLineFeeds(readFileSync(page, 'utf8'))
  try {
    // A link that leads nowhere is someone's too.
    return readlinkSync(page)
  } catch {
    return undefined
  }
}

/** The text of a page that git holds. */
export async function readStoredPage(page: Source): Promise<string> {
  return withLineFeeds(await readAll(page.open()))
}

export function withLineFeeds(text: string): string {
  return text.replaceAll('\r\n', '\n')
}
