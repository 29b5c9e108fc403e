import {
  ALEF,
  CLUSTERING,
  COMBINING,
  JOINER,
  LAM,
  LETTER,
  UNSPACED,
  VIRAMA,
  kindAt,
} from './characters.js'
import { segmentEnds } from './segments.js'

/** The offset at which each letter of a word ends, as a reader sees letters. Joiners are none. */
export function letterEnds(word: string, kinds: number): number[] {
  // `Intl.Segmenter` costs as much for one word as all else does for many.
  const clusterEnds = kinds & CLUSTERING ? segmentEnds(word, 'grapheme') : undefined
  const ends: number[] = []
  for (let start = 0, cluster = 0; start < word.length; cluster++) {
    let end = clusterEnds ? clusterEnds[cluster] : start + 1
    while (!clusterEnds && kindAt(word, end) & COMBINING) end++
    if (!(kindAt(word, start) & JOINER)) ends.push(end)
    start = end
  }
  return ends
}

/** Whether the font may change at the cluster boundary `cut` with every letter keeping its shape. */
export function isSafeCut(text: string, cut: number, wordEnd: number): boolean {
  const next = kindAt(text, cut)
  if (next & COMBINING || (next & JOINER && next & CLUSTERING)) return false
  if (cut === wordEnd && !(next & (LETTER | UNSPACED))) return true

  // The kinds of the letter before the cut and of its marks.
  let previous = 0
  for (let kind = COMBINING, position = cut; kind & COMBINING; previous |= kind) {
    position -= (text.codePointAt(position - 2) ?? 0) > 0xffff ? 2 : 1
    kind = kindAt(text, position)
  }
  return !(previous & (VIRAMA | JOINER) || (previous & LAM && next & ALEF))
}
