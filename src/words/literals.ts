import { OTHER, STAND_IN, kindAt } from './characters.js'

const DOMAIN_ENDINGS = ['com', 'org', 'net', 'edu', 'gov', 'io', 'dev']

/** Those of a user's, a domain's or a hashtag's name. */
const NAME_CHARACTERS = String.raw`\p{L}\p{M}\p{N}_`
const NAME_CHARACTER = `[${NAME_CHARACTERS}]`
const ADDRESS_ENDERS = String.raw`\s<>"—、。，`
/** Such text may touch a domain with no space between. */
const HAN_AND_KANA = String.raw`\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}`
const TO_THE_END = `[^${ADDRESS_ENDERS}]*`
const DOMAIN_AND_PATH = `[^${ADDRESS_ENDERS}${HAN_AND_KANA}/]*(?:/${TO_THE_END})?`

const ENTITY = String.raw`&[\w#]+;`
// Each address is matched from its telltale part on. Starting there, not at each word that might
// lead to one, keeps the search linear.
const AFTER_SCHEME = String.raw`(?::\/\/|\bwww\.)${TO_THE_END}`
const MAIL = String.raw`@(?<=\w@)${NAME_CHARACTER}${DOMAIN_AND_PATH}`
const DOMAIN = String.raw`\.(?<=${NAME_CHARACTER}\.)(?:${DOMAIN_ENDINGS.join('|')})(?![\p{Script=Latin}\d_])${DOMAIN_AND_PATH}`
// A site's text rule that links these needs them whole.
const HANDLE = `@${NAME_CHARACTER}[${NAME_CHARACTERS}./-]*`
const HASHTAG = String.raw`#(?<!\w#)${NAME_CHARACTER}[${NAME_CHARACTERS}-]*`

const LITERAL = new RegExp([ENTITY, AFTER_SCHEME, MAIL, DOMAIN, HANDLE, HASHTAG].join('|'), 'giu')
const BEFORE_TELLTALE = /[\w.+%'-]/
/** Most blocks hold no literal, and this search is several times faster than the exact one. */
const MAY_HOLD_LITERAL = /[&@#]|:\/|\.\S|ww\./i

/**
 * Overwrites what looks like words but is not prose: addresses, handles and entities. Every other
 * character keeps its offset.
 */
export function maskLiterals(text: string, decodeEntity: (entity: string) => string): string {
  if (!MAY_HOLD_LITERAL.test(text)) return text
  let masked = ''
  let copied = 0
  for (const { 0: literal, index } of text.matchAll(LITERAL)) {
    let start = index
    let filler = STAND_IN
    if (!literal.startsWith('&')) {
      while (start > copied && BEFORE_TELLTALE.test(text[start - 1])) start--
    } else if (endsWord(decodeEntity(literal))) {
      filler = ' '
    }
    const end = index + literal.length
    masked += text.slice(copied, start) + filler.repeat(end - start)
    copied = end
  }
  return masked + text.slice(copied)
}

/** An entity cannot be cut, so a word that holds one stays plain. Any other parts two words. */
function endsWord(character: string): boolean {
  return character === '"' || kindAt(character, 0) === OTHER
}
