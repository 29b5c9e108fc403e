import {
  ALEF,
  CLUSTERING,
  COMBINING,
  DIGIT,
  JOINER,
  LETTER,
  PROTECTED,
  UNSPACED,
  kindAt,
  kindOf,
} from './characters.js'
import { boldLettersAtLevel, type Fixation } from './fixation.js'
import { isSafeCut, letterEnds } from './letters.js'
import { segmentEnds } from './segments.js'

export interface WordSettings {
  fixation: Fixation
  shortWords: number
  saccade: number
  segment: boolean
}

/** Finds the bold prefixes in one block of text, as a flat list: start, end, start, end. */
export function findPrefixes(text: string, settings: WordSettings): number[] {
  const { length } = text
  // Room enough for most prose: an array that grows is copied many times.
  const prefixes = new Array<number>(length >> 1)
  let count = 0
  let markableWords = 0

  function addWord(start: number, end: number, kinds: number): void {
    const cut = prefixEnd(text, start, end, kinds, settings)
    if (cut > start && markableWords++ % settings.saccade === 0) {
      prefixes[count++] = start
      prefixes[count++] = cut
    }
  }

  let position = 0
  while (position < length) {
    const start = position
    // Not `text.codePointAt`: V8 has many kinds of string, and would look that up each time.
    let codePoint = ''.codePointAt.call(text, position) as number
    const first = kindOf(codePoint)
    position += codePoint > 0xffff ? 2 : 1
    if (!(first & (LETTER | DIGIT | PROTECTED | UNSPACED))) continue

    const members = first & UNSPACED ? UNSPACED | COMBINING : LETTER | DIGIT | PROTECTED | COMBINING
    let kinds = first
    while (position < length) {
      codePoint = ''.codePointAt.call(text, position) as number
      const kind = kindOf(codePoint)
      if (!(kind & members || (kind & JOINER && kindAt(text, position + 1) & members))) {
        // A zero-width joiner just after the word still belongs to its last cluster.
        kinds |= kind & CLUSTERING
        break
      }
      kinds |= kind
      position += codePoint > 0xffff ? 2 : 1
    }

    if (first & LETTER && !(kinds & PROTECTED)) {
      addWord(start, position, kinds)
    } else if (first & UNSPACED && settings.segment) {
      let wordStart = start
      for (const end of segmentEnds(text.slice(start, position), 'word')) {
        addWord(wordStart, start + end, kinds)
        wordStart = start + end
      }
    }
  }
  prefixes.length = count
  return prefixes
}

/** Where a word's bold prefix ends: at `start` if it has none. */
function prefixEnd(
  text: string,
  start: number,
  end: number,
  kinds: number,
  settings: WordSettings,
): number {
  // In most words each code unit is a letter and any cut is safe.
  const isSimple = !(kinds & (JOINER | COMBINING | CLUSTERING | ALEF))
  const ends = isSimple ? undefined : letterEnds(text.slice(start, end), kinds)
  const length = ends ? ends.length : end - start
  const { fixation, shortWords } = settings

  let bold: number
  if (length <= (kinds & UNSPACED ? 0 : shortWords)) bold = length
  else if (typeof fixation === 'number') bold = boldLettersAtLevel(fixation, length)
  else bold = Math.min(Math.round(fixation(length, text.slice(start, end))), length)

  if (!(bold > 0)) return start
  if (!ends) return start + bold
  for (; bold <= length; bold++) {
    const cut = start + ends[bold - 1]
    if (isSafeCut(text, cut, end)) return cut
  }
  return start
}
