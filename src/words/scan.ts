import {
  CLUSTERING,
  COMBINING,
  DIGIT,
  JOINER,
  LETTER,
  PROTECTED,
  UNSPACED,
  kindAt,
  kindOf,
  widthOf,
} from './characters.js'
import { HEBREW_SCRIPT } from './scripts.js'
import { segmentEnds } from './segments.js'

/** `kinds` has the flags of all the word's characters. */
type Visit = (start: number, end: number, kinds: number) => void

const SPACED_MEMBERS = LETTER | DIGIT | PROTECTED | COMBINING
const UNSPACED_MEMBERS = UNSPACED | COMBINING

/** Visits each word that may be marked. With `segment`, those of unspaced scripts too. */
export function forEachWord(text: string, segment: boolean, visit: Visit): void {
  let position = 0
  const { length } = text
  while (position < length) {
    const start = position
    let codePoint = codePointAt(text, position)
    const first = kindOf(codePoint)
    position += widthOf(codePoint)
    if (!(first & (LETTER | DIGIT | PROTECTED | UNSPACED))) continue

    const members = first & UNSPACED ? UNSPACED_MEMBERS : SPACED_MEMBERS
    let kinds = first
    while (position < length) {
      codePoint = codePointAt(text, position)
      const kind = kindOf(codePoint)
      const isInWord = kind & members || (kind & JOINER && staysInWord(text, position, members))
      if (!isInWord) {
        // A zero-width joiner just after the word still belongs to its last cluster.
        kinds |= kind & CLUSTERING
        break
      }
      kinds |= kind
      position += widthOf(codePoint)
    }

    if (first & LETTER && !(kinds & PROTECTED)) {
      visit(start, position, kinds)
    } else if (first & UNSPACED && segment) {
      let wordStart = start
      for (const end of segmentEnds(text.slice(start, position), 'word')) {
        visit(wordStart, start + end, kinds)
        wordStart = start + end
      }
    }
  }
}

function staysInWord(text: string, joiner: number, members: number): boolean {
  const next = kindAt(text, joiner + 1)
  if (!(next & members)) return false
  switch (text[joiner]) {
    case '"':
      return HEBREW_SCRIPT.test(text[joiner - 1]) && HEBREW_SCRIPT.test(text[joiner + 1])
    case ':':
      // Before code or an address, as in "See:https://…", it is punctuation.
      return !((kindAt(text, joiner - 1) | next) & PROTECTED)
    default:
      return true
  }
}

/** V8 has many kinds of string, and `text.codePointAt` would look the method up for each character. */
function codePointAt(text: string, position: number): number {
  return String.prototype.codePointAt.call(text, position) as number
}
