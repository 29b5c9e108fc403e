import { isUtf8 } from 'node:buffer'
import { lineAt } from '../../common/lines.js'
import { Problem } from '../../common/problems.js'

// eslint-disable-next-line no-control-regex -- These are what tells a binary file from text.
const CONTROL = /[\0-\x06\x0e-\x19]/

/** The text of a file, with `\n` line ends, however an editor saved it. */
export function decode(bytes: Buffer, warn: (problem: Problem) => void): string {
  const encoding = utf16Encoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252')
  // Without `stream`, Node.js 20 reads Windows-1252 as Latin-1 and loses its quotes and dashes.
  const decoder = new TextDecoder(encoding)
  const text = normalize(decoder.decode(bytes, { stream: true }) + decoder.decode())

  const control = text.search(CONTROL)
  if (control >= 0) {
    throw new Problem(
      'this is binary data, not text in UTF-8, UTF-16 or Windows-1252',
      lineAt(text, control),
    )
  }
  if (encoding === 'windows-1252') warn(checkLegacyText(bytes))
  return text
}

/** Old DOS tools end a file with Ctrl-Z. */
function normalize(text: string): string {
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text).replace(/\r\n?/g, '\n')
}

function utf16Encoding(bytes: Buffer): string | undefined {
  const mark = bytes.toString('hex', 0, 2)
  if (mark === 'fffe') return 'utf-16le'
  if (mark === 'feff') return 'utf-16be'

  // With no byte-order mark, each ASCII character gives it away: a zero byte, always on one side.
  const sample = bytes.subarray(0, 4096)
  const even = sample.filter((byte, at) => byte === 0 && at % 2 === 0).length
  const odd = sample.filter((byte, at) => byte === 0 && at % 2 === 1).length
  const [fewer, more] = [Math.min(even, odd), Math.max(even, odd)]
  if (bytes.length % 2 || more <= sample.length / 20 || more <= 4 * fewer) return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}

/** Gives the warning for a legacy file. Damaged UTF-8 throws: read this way, it would be garbled. */
function checkLegacyText(bytes: Buffer): Problem {
  const asUtf8 = normalize(bytes.toString())
  const line = lineAt(asUtf8, asUtf8.indexOf('\ufffd'))
  const invalid = asUtf8.match(/\ufffd/g)?.length ?? 0
  const valid = asUtf8.match(/[\x80-\ufffc]/g)?.length ?? 0
  if (valid >= invalid || asUtf8.startsWith('\ufeff')) {
    throw new Problem('invalid bytes in a UTF-8 file; mend this line', line)
  }
  return new Problem('not UTF-8, so read as Windows-1252', line)
}
