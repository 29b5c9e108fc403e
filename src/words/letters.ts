import { CLUSTERING, COMBINING, JOINER, kindAt } from './characters.js'
import { segmentEnds } from './segments.js'

/** The offset at which each letter of a word ends, as a reader sees letters. Joiners are none. */
export function letterEnds(word: string, kinds: number): number[] {
  // `Intl.Segmenter` costs as much for one word as all else does for many.
  const clusterEnds = kinds & CLUSTERING ? segmentEnds(word, 'grapheme') : simpleClusterEnds(word)
  return clusterEnds.filter((_, index) => !(kindAt(word, index && clusterEnds[index - 1]) & JOINER))
}

/** The letters and signs of a word, each counted by itself. */
export function countSigns(word: string): number {
  return [...word.normalize()].filter((character) => !(kindAt(character, 0) & JOINER)).length
}

function simpleClusterEnds(word: string): number[] {
  const ends: number[] = []
  for (let end = 1; end <= word.length; end++) {
    if (!(kindAt(word, end) & COMBINING)) ends.push(end)
  }
  return ends
}
