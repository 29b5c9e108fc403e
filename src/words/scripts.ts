// The characters that need a rule of their own, as plain data. Each pattern tests one character.
import { JOINER_SIGNS } from './joiners.js'

export const JOINERS = anyOf(JOINER_SIGNS)

export const ZERO_WIDTH_JOINERS = anyOf('\u200c-\u200d')

export const COMBINING_SIGNS = anyOf(
  '\\p{Mark}\\p{Grapheme_Extend}\\p{Emoji_Modifier}',
  '\u0e33\u0eb3', // Thai and Lao "am" are letters by category, but attach like vowel signs
)

export const NON_LETTERS = anyOf(
  '\\P{Letter}',
  '\u2139', // A letter by category, but read as an emoji
)

/** Fuse with the letters beside them. */
export const FUSING_LETTERS = anyOf(
  '\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff', // Hangul jamo
  '\u0d4e', // Malayalam dot reph
  scripts('Myanmar'), // The reverse: some of its signs are clusters of their own
)

/** Written without spaces between words. */
export const UNSPACED_SCRIPTS = anyOf(
  scripts('Han Hiragana Katakana Thai Lao Khmer Myanmar Tibetan'),
  '\u3000-\u30ff\uff70', // The length and repeat signs, which belong to no single script
)

/** Write most vowels as signs on a letter, so that a cluster is a whole syllable. */
export const BRAHMIC_SCRIPTS = anyOf(
  scripts('Devanagari Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada Malayalam Sinhala'),
  scripts('Balinese Batak Buginese Buhid Cham Hanunoo Javanese Lepcha Limbu Meetei_Mayek Rejang'),
  scripts('Saurashtra Sundanese Syloti_Nagri Tagalog Tagbanwa Tai_Tham Tai_Viet'),
  '\u{11000}-\u{11fff}', // Brahmi itself, Chakma, Grantha, Newa and their neighbours
)

/** Join their letters, like Arabic, but have no rule here for where a cut is safe. */
export const OTHER_JOINED_SCRIPTS = anyOf(
  scripts('Syriac Mongolian Nko Adlam Mandaic Hanifi_Rohingya Phags_Pa'),
  scripts('Manichaean Psalter_Pahlavi Sogdian Old_Uyghur Chorasmian'),
)

export const HEBREW_SCRIPT = anyOf(scripts('Hebrew'))
export const ARABIC_SCRIPT = anyOf(scripts('Arabic'), '\u0640')

// Arabic letters join on both sides, but for these two lists. They follow Unicode 17's joining types.

/** Join on neither side: type U. */
export const NON_JOINING = anyOf(
  '\u0621\u0674\u06e5\u06e6\u0887\u08ad\u08c9',
  '\ufb50-\ufefc\u{10ec5}\u{1ee00}-\u{1eeff}', // Forms whose shape is fixed
)

/** Join only to the letter before them: type R. */
export const RIGHT_JOINING = anyOf(
  '\u0622-\u0625\u0627\u0629\u062f-\u0632\u0648\u0671-\u0673\u0675-\u0677\u0688-\u0699',
  '\u06c0\u06c3-\u06cb\u06cd\u06cf\u06d2\u06d3\u06d5\u06ee\u06ef',
  '\u0759-\u075b\u076b\u076c\u0771\u0773\u0774\u0778\u0779',
  '\u0870-\u0882\u088e\u08aa-\u08ac\u08ae\u08b1\u08b2\u08b9\u{10ec2}',
)

function anyOf(...parts: string[]): RegExp {
  return new RegExp(`[${parts.join('')}]`, 'u')
}

function scripts(names: string): string {
  return names.replace(/(\w+) ?/g, '\\p{Script=$1}')
}
