import { decode } from './decode.js'
import { Problem } from '../../common/problems.js'
import type { Source } from './sources.js'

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
    // No character takes over three bytes, and neither does a byte-order mark.
    if ((size += chunk.length) > 3 * (maxLength + 1)) throw tooLong()
    chunks.push(chunk)
  }
  const text = decode(Buffer.concat(chunks), warn)
  if (text.length > maxLength) throw tooLong()
  return text
}
