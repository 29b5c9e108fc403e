import { STAND_IN } from './characters.js'

/**
 * An entity, or an address from its telltale part to its end. Starting at the telltale, not at
 * each word that might lead to one, keeps the search linear.
 */
const ENTITY_OR_ADDRESS =
  /&[\w#]+;|(?::\/\/|\bwww\.|@(?<=[\p{L}\w]@)[\p{L}\w]|\.(?<=[\p{L}\w]\.)(?:com|org|net|edu|gov|io|dev)(?![\p{L}\w]))[^\s<>"—、。，]*/gu
const ADDRESS_HEAD = /[\w.+%'-]/
const PART_OF_A_WORD = /[\p{L}\p{M}\p{Nd}\p{Cf}'’._·]/u

/**
 * Overwrites what looks like words but is not prose: template expressions, addresses and entities.
 * Every other character keeps its offset.
 */
export function maskLiterals(source: string, decodeEntity: (entity: string) => string): string {
  const text = maskExpressions(source)
  let masked = ''
  let copied = 0
  ENTITY_OR_ADDRESS.lastIndex = 0
  for (let match; (match = ENTITY_OR_ADDRESS.exec(text));) {
    let start = match.index
    let filler = STAND_IN
    if (text[start] !== '&') {
      while (start > copied && ADDRESS_HEAD.test(text[start - 1])) start--
    } else if (!PART_OF_A_WORD.test(decodeEntity(match[0]))) {
      filler = ' '
    }
    const end = match.index + match[0].length
    masked += text.slice(copied, start) + filler.repeat(end - start)
    copied = end
  }
  return masked + text.slice(copied)
}

function maskExpressions(text: string): string {
  if (!text.includes('{{')) return text
  // An unclosed `{{` takes the rest and gives it back, so that no later one searches again.
  return text.replace(/\{\{[^]*?(\}\}|$)/g, (expression, closer) =>
    closer ? STAND_IN.repeat(expression.length) : expression,
  )
}
