import type { StateCore, Token } from 'markdown-it'
import { CLUSTERING, JOINER, kindAt } from '../words/characters.js'
import type { Settings } from './options.js'

/**
 * Returns `tokens` with a mark around each prefix. `ends` says where each token ends in the text
 * that `prefixes` points into. The tokens given are not changed, as other plugins may share them.
 */
export function splitTokens(
  tokens: Token[],
  ends: number[],
  prefixes: number[],
  TokenClass: StateCore['Token'],
  { tag, className }: Settings,
): Token[] {
  // Room for four tokens a prefix: growing the array would cost a long page a tenth of its time.
  const result = new Array<Token>(tokens.length + 2 * prefixes.length)
  let count = 0

  function add(type: string, name: string, nesting: Token['nesting'], level: number): Token {
    const token = new TokenClass(type, name, nesting)
    token.level = level
    result[count++] = token
    return token
  }

  function addText(content: string, level: number, meta: Token['meta']): void {
    if (!content) return
    const token = add('text', '', 0, level)
    token.content = content
    token.meta = meta
  }

  function addMark(content: string, level: number, meta: Token['meta']): void {
    const open = add('strong_open', tag, 1, level)
    const attribute: [string, string] = ['class', className]
    if (className) open.attrs = [attribute]
    addText(content, level + 1, meta)
    add('strong_close', tag, -1, level)
  }

  let next = 0
  for (let index = 0; index < tokens.length; index++) {
    const { content, level, meta } = tokens[index]
    const offset = index ? ends[index - 1] : 0
    const end = ends[index]
    let copied = 0

    while (next < prefixes.length && prefixes[next] < end) {
      const from = Math.max(prefixes[next] - offset, 0)
      let to = Math.min(prefixes[next + 1], end) - offset
      const goesOn = prefixes[next + 1] > end
      // In `l'*homme*` the first piece must not end with its apostrophe.
      if (goesOn && to > 0 && isJoiningSign(content, to - 1)) to--

      if (to > from) {
        addText(content.slice(copied, from), level, meta)
        addMark(content.slice(from, to), level, meta)
        copied = to
      }
      if (goesOn) break
      next += 2
    }

    if (copied) addText(content.slice(copied), level, meta)
    else result[count++] = tokens[index]
  }
  result.length = count
  return result
}

/** Such as an apostrophe. A zero-width joiner does not count: it belongs to the letter before it. */
function isJoiningSign(text: string, position: number): boolean {
  return (kindAt(text, position) & (JOINER | CLUSTERING)) === JOINER
}
