import { OTHER, STAND_IN, kindAt } from './characters.js'

/**
 * An entity, or an address from its telltale part to its end. Starting at the telltale, not at
 * each word that might lead to one, keeps the search linear.
 */
const ENTITY_OR_ADDRESS =
  /&[\w#]+;|(?::\/\/|\bwww\.|@(?<=[\p{L}\w]@)[\p{L}\w]|\.(?<=[\p{L}\w]\.)(?:com|org|net|edu|gov|io|dev)(?![\p{L}\w]))[^\s<>"—、。，]*/gu
const ADDRESS_HEAD = /[\w.+%'-]/

/**
 * Overwrites what looks like words but is not prose: template expressions, addresses and entities.
 * Every other character keeps its offset.
 */
export function maskLiterals(source: string, decodeEntity: (entity: string) => string): string {
  // Most blocks hold none, and this search is several times faster than the exact one.
  if (!/[&@{]|:\/|\.\S|ww\./.test(source)) return source
  // An unclosed `{{` takes the rest and gives it back, so that no later one searches again.
  const text = source.replace(/\{\{[^]*?(\}\}|$)/g, (expression, closer) =>
    closer ? STAND_IN.repeat(expression.length) : expression,
  )
  let masked = ''
  let copied = 0
  for (const match of text.matchAll(ENTITY_OR_ADDRESS)) {
    let start = match.index
    let filler = STAND_IN
    if (text[start] !== '&') {
      while (start > copied && ADDRESS_HEAD.test(text[start - 1])) start--
    } else if (kindAt(decodeEntity(match[0]), 0) === OTHER) {
      filler = ' '
    }
    const end = match.index + match[0].length
    masked += text.slice(copied, start) + filler.repeat(end - start)
    copied = end
  }
  return masked + text.slice(copied)
}
