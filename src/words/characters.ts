// What a character is to a word, as bit flags, so that one `|` sums up a whole word.
export const LETTER = 1
export const DIGIT = 2
export const COMBINING = 4
/** Stays inside a word when it stands between two of its characters. */
export const JOINER = 8
/** A letter of a script that is written without spaces. */
export const UNSPACED = 16
export const PROTECTED = 32
/** Breaks the rule of thumb that a letter is one code unit and the combining marks after it. */
export const CLUSTERING = 64
export const VIRAMA = 128
export const LAM = 256
export const ALEF = 512
export const OTHER = 1024

/** Stands in for protected text. Markdown cannot hold it: parsers replace U+0000. */
export const STAND_IN = '\0'

/** The first pattern that matches a character decides its kind. */
const KINDS: [RegExp, number][] = [
  [/\0/, PROTECTED],
  [/['’._·\xad\u2060]/, JOINER],
  [/\u200c|\u200d/, JOINER | CLUSTERING],
  // Thai and Lao "am" are letters by category, but attach like vowel signs.
  [/[\p{M}\p{Gr_Ext}\p{EMod}\u0e33\u0eb3]/u, COMBINING],
  [/\p{Nd}/u, DIGIT],
  // U+2139 is a letter by category, but is read as an emoji.
  [/[\P{L}\u2139]/u, OTHER],
  // Some Myanmar signs are clusters of their own.
  [/\p{sc=Mymr}/u, UNSPACED | CLUSTERING],
  // The two ranges add the length and repeat signs, which belong to no single script.
  [
    /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmr}\u3000-\u30ff\uff70]/u,
    UNSPACED,
  ],
  // Hangul jamo and the Malayalam dot reph fuse with the letters beside them.
  [/[\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\u0d4e]/, LETTER | CLUSTERING],
  [/[\u0644\u06b5-\u06b8]/, LETTER | LAM],
  [/[\u0622\u0623\u0625\u0627\u0671-\u0675]/, LETTER | ALEF],
]

// Filled as characters are met. The system commits only the pages that are written to.
const knownKinds = new Uint16Array(0x110000)

export function kindOf(codePoint: number): number {
  return knownKinds[codePoint] || (knownKinds[codePoint] = classify(codePoint))
}

export function kindAt(text: string, position: number): number {
  return kindOf(''.codePointAt.call(text, position) ?? 32)
}

function classify(codePoint: number): number {
  const character = String.fromCodePoint(codePoint)
  const kind = KINDS.find(([pattern]) => pattern.test(character))?.[1] ?? LETTER
  if (kind & COMBINING && endsWithVirama(character)) return kind | VIRAMA | CLUSTERING
  return codePoint > 0xffff && kind !== OTHER ? kind | CLUSTERING : kind
}

/**
 * Viramas have combining class 9, which no regular expression can ask for. Normalisation sorts
 * marks by class, so they are the ones that land between U+3099 (class 8) and U+05B0 (class 10).
 */
function endsWithVirama(character: string): boolean {
  return /\u3099.\u05b0/u.test(
    `\u05b0${[...character.normalize('NFD')].pop()}\u3099`.normalize('NFD'),
  )
}
