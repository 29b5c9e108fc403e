import type { Token } from 'markdown-it'
import { CLUSTERING, JOINER, kindAt } from '../words/characters.js'
import type { Settings } from './options.js'
import type { PlainTokenClass } from './tokens.js'

/**
 * Returns `tokens` with a mark around each prefix. `ends` says where each token ends in the text
 * that `prefixes` points into. The tokens given are not changed, as other plugins may share them.
 */
export function splitTokens(
  tokens: Token[],
  ends: number[],
  prefixes: number[],
  PlainToken: PlainTokenClass,
  { tag, className }: Settings,
): Token[] {
  // Room for four tokens a prefix: an array that grows is copied many times.
  const result = new Array<Token>(tokens.length + 2 * prefixes.length)
  let count = 0
  let next = 0
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]
    const { content, level, meta } = token
    const offset = index ? ends[index - 1] : 0
    const end = ends[index]
    let copied = 0

    while (next < prefixes.length && prefixes[next] < end) {
      const from = Math.max(prefixes[next] - offset, 0)
      let to = Math.min(prefixes[next + 1], end) - offset
      const goesOn = prefixes[next + 1] > end
      // In `l'*homme*` the first piece must not end with its apostrophe.
      if (goesOn && to && (kindAt(content, to - 1) & (JOINER | CLUSTERING)) === JOINER) to--

      if (to > from) {
        // Not `content.slice`: V8 has many kinds of string, and would look that up each time.
        const before = ''.slice.call(content, copied, from)
        const prefix = ''.slice.call(content, from, to)
        const attribute: [string, string] = ['class', className]
        const attrs = className ? [attribute] : null
        if (from > copied)
          result[count++] = new PlainToken('text', '', 0, level, before, null, meta)
        result[count++] = new PlainToken('strong_open', tag, 1, level, '', attrs, null)
        result[count++] = new PlainToken('text', '', 0, level + 1, prefix, null, meta)
        result[count++] = new PlainToken('strong_close', tag, -1, level, '', null, null)
        copied = to
      }
      if (goesOn) break
      next += 2
    }

    if (!copied) {
      result[count++] = token
    } else if (copied < content.length) {
      result[count++] = new PlainToken('text', '', 0, level, content.slice(copied), null, meta)
    }
  }
  result.length = count
  return result
}
