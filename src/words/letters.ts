import {
  CLUSTERING,
  COMBINING,
  CONSONANT,
  ENDS_CONJUNCT,
  JOINER,
  LINKER,
  ODD_SIGN,
  UNSPACED,
  VIRAMA,
  kindAt,
  kindOf,
} from './characters.js'
import { segmentEnds } from './segments.js'

/** The offset at which each letter of a word ends, as a reader sees letters. Joiners are none. */
export function letterEnds(text: string, start: number, end: number, kinds: number): number[] {
  // `Intl.Segmenter` costs as much for one word as all else does for many.
  const hasUnknownConjuncts = kinds & VIRAMA && kinds & (ODD_SIGN | UNSPACED)
  const needsSegmenter = kinds & CLUSTERING || hasUnknownConjuncts
  if (!needsSegmenter) return regularLetterEnds(text, start, end)
  const ends = segmentEnds(text.slice(start, end), 'grapheme').map((offset) => start + offset)
  return ends.filter((_, index) => !(kindAt(text, index ? ends[index - 1] : start) & JOINER))
}

/** The letters and signs of a word, each counted by itself. */
export function countSigns(word: string): number {
  let count = 0
  for (const character of word.normalize()) if (!(kindAt(character, 0) & JOINER)) count++
  return count
}

/** A letter takes the signs after it. By Unicode's conjunct rule, a linker adds the next consonant. */
function regularLetterEnds(text: string, start: number, end: number): number[] {
  const ends: number[] = []
  let isJoiner = false
  let mayLink = false
  let isLinked = false
  for (let at = start; at < end; at++) {
    const kind = kindOf(text.charCodeAt(at))
    if (kind & COMBINING && at > start) {
      mayLink &&= !(kind & ENDS_CONJUNCT)
      isLinked = mayLink && (isLinked || !!(kind & LINKER))
      continue
    }
    const continuesConjunct = isLinked && kind & CONSONANT
    if (at > start && !isJoiner && !continuesConjunct) ends.push(at)
    isJoiner = !!(kind & JOINER)
    mayLink = !!(kind & CONSONANT)
    isLinked = false
  }
  if (!isJoiner) ends.push(end)
  return ends
}
