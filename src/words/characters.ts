import * as scripts from './scripts.js'
import { segmentEnds } from './segments.js'

// What a character is to a word, as bit flags, so that one `|` sums up a whole word.
export const LETTER = 1 << 0
export const DIGIT = 1 << 1
export const COMBINING = 1 << 2
/** Stays inside a word when it stands between two of its characters. */
export const JOINER = 1 << 3
/** A letter of a script that is written without spaces. */
export const UNSPACED = 1 << 4
/** Keeps the word that it touches plain. */
export const PROTECTED = 1 << 5
export const OTHER = 1 << 6

// What a character may be besides.
/** Breaks the rule of thumb that a letter is one code unit and the combining marks after it. */
export const CLUSTERING = 1 << 7
export const VIRAMA = 1 << 8
export const BRAHMIC = 1 << 9
/** A letter of a script that joins its letters. Of these, only Arabic is marked. */
export const JOINING = 1 << 10
/** An Arabic letter that does not join the one before it, or the one after it. */
export const GAP_BEFORE = 1 << 11
export const GAP_AFTER = 1 << 12
/** A Brahmic letter that forms conjuncts, the virama that links two, and a sign that parts them. */
export const CONSONANT = 1 << 13
export const LINKER = 1 << 14
export const ENDS_CONJUNCT = 1 << 15
/** A combining sign whose part in a conjunct is not known. */
export const ODD_SIGN = 1 << 16

/** Stands in for protected text. Markdown cannot hold it: parsers replace U+0000. */
export const STAND_IN = '\0'

/** The first pattern that matches a character decides its kind. One that none matches is a letter. */
const KINDS: [RegExp, number][] = [
  [/\0/, PROTECTED],
  [scripts.JOINERS, JOINER],
  [scripts.ZERO_WIDTH_JOINERS, JOINER | CLUSTERING],
  [scripts.COMBINING_SIGNS, COMBINING],
  [/\p{Decimal_Number}/u, DIGIT],
  [scripts.NON_LETTERS, OTHER],
  [scripts.OTHER_JOINED_SCRIPTS, PROTECTED | JOINING],
  [scripts.UNSPACED_SCRIPTS, UNSPACED],
]

/** A letter gets the flags of each pattern that matches it. */
const TRAITS: [RegExp, number][] = [
  [scripts.FUSING_LETTERS, CLUSTERING],
  [scripts.BRAHMIC_SCRIPTS, BRAHMIC],
  [scripts.ARABIC_SCRIPT, JOINING],
  [scripts.NON_JOINING, GAP_BEFORE | GAP_AFTER],
  [scripts.RIGHT_JOINING, GAP_AFTER],
]

// Filled as characters are met. The system commits only the pages that are written to.
const knownKinds = new Uint32Array(0x110000)

export function kindOf(codePoint: number): number {
  const known = knownKinds[codePoint]
  if (known) return known
  knownKinds[codePoint] = classify(codePoint)
  return knownKinds[codePoint]
}

export function kindAt(text: string, position: number): number {
  const codePoint = text.codePointAt(position)
  return codePoint === undefined ? OTHER : kindOf(codePoint)
}

/** The code units that a code point takes in a string. */
export function widthOf(codePoint = 0): number {
  return codePoint > 0xffff ? 2 : 1
}

function classify(codePoint: number): number {
  const character = String.fromCodePoint(codePoint)
  let kind = KINDS.find(([pattern]) => pattern.test(character))?.[1] ?? LETTER
  if (kind & (LETTER | UNSPACED)) {
    for (const [pattern, flags] of TRAITS) if (pattern.test(character)) kind |= flags
  }
  if (kind & COMBINING && endsWithVirama(character)) kind |= VIRAMA
  if (kind & (COMBINING | BRAHMIC)) kind |= conjunctRole(character, kind)
  if (kind !== OTHER && widthOf(codePoint) > 1) kind |= CLUSTERING
  return kind
}

/** Which scripts have conjuncts grows with Unicode, so the runtime is asked, once a character. */
function conjunctRole(character: string, kind: number): number {
  if (!scripts.BRAHMIC_SCRIPTS.test(character)) return ODD_SIGN
  const [ka, virama] = ['\u0915', '\u094d']
  const isOneLetter = (text: string): boolean => segmentEnds(text, 'grapheme').length === 1
  if (!(kind & COMBINING)) return isOneLetter(ka + virama + character) ? CONSONANT : 0
  if (!isOneLetter(ka + character)) return ODD_SIGN
  if (isOneLetter(ka + character + ka)) return LINKER
  return isOneLetter(ka + virama + character + ka) ? 0 : ENDS_CONJUNCT
}

/**
 * Viramas have combining class 9, which no regular expression can ask for. Normalisation sorts
 * marks by class, so they are the ones that land between a mark of class 8 and one of class 10.
 */
function endsWithVirama(character: string): boolean {
  const [class8, class10] = ['\u3099', '\u05b0']
  const last = [...character.normalize('NFD')].pop() as string
  // Marks of one class keep their order, so those of class 8 and 10 do not land between.
  const sorted = (class10 + last + class8).normalize('NFD')
  return sorted === class8 + last + class10 && last !== class8 && last !== class10
}
