import { JOINING, BRAHMIC, CLUSTERING, COMBINING, JOINER, UNSPACED } from './characters.js'
import { isJoin, nearestGap, nextSafeCut } from './cuts.js'
import { boldLettersAtLevel, type Fixation } from './fixation.js'
import { countSigns, letterEnds } from './letters.js'
import { forEachWord } from './scan.js'

export interface WordSettings {
  fixation: Fixation
  shortWords: number
  saccade: number
  segment: boolean
}

/** In a word with none of these, each code unit is a letter and any cut is safe. */
const IRREGULAR = JOINER | COMBINING | CLUSTERING | JOINING

/**
 * Finds the bold prefixes in one block of text, as a flat list: start, end, start, end. `seams` are
 * the offsets, in rising order, at which a mark would have to end and start again.
 */
export function findPrefixes(text: string, seams: number[], settings: WordSettings): number[] {
  const prefixes: number[] = []
  let markableWords = 0
  let seam = 0

  function hasSeamAtJoin(start: number, cut: number): boolean {
    for (; seams[seam] < cut; seam++) {
      const isNew = seams[seam] > start && seams[seam] !== seams[seam - 1]
      if (isNew && isJoin(text, seams[seam])) return true
    }
    return false
  }

  forEachWord(text, settings.segment, (start, end, kinds) => {
    const cut = prefixEnd(text, start, end, kinds, settings)
    if (!cut) return
    if (kinds & JOINING && hasSeamAtJoin(start, cut)) return
    if (markableWords % settings.saccade === 0) prefixes.push(start, cut)
    markableWords++
  })
  return prefixes
}

/** Where a word's bold prefix ends, if it has one. */
function prefixEnd(
  text: string,
  start: number,
  end: number,
  kinds: number,
  { fixation, shortWords }: WordSettings,
): number | undefined {
  const ends = kinds & IRREGULAR ? letterEnds(text, start, end, kinds) : undefined
  const length = ends ? ends.length : end - start

  let isShort = length <= shortWords && !(kinds & UNSPACED)
  // By clusters alone, most Hindi words would be short.
  if (isShort && length > 1 && kinds & BRAHMIC) {
    isShort = countSigns(text.slice(start, end)) <= shortWords
  }

  let bold: number
  if (isShort || !length) bold = length
  else if (typeof fixation === 'number') bold = boldLettersAtLevel(fixation, length)
  else bold = Math.min(Math.round(fixation(length, text.slice(start, end))), length)

  if (!(bold > 0)) return undefined
  if (!ends) return start + bold
  const findCut = kinds & JOINING && bold < length ? nearestGap : nextSafeCut
  return findCut(text, ends, bold)
}
