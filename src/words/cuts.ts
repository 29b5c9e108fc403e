// Where a mark may end. A change of font inside a word can break the shapes of its letters.
import {
  JOINING,
  CLUSTERING,
  COMBINING,
  GAP_AFTER,
  GAP_BEFORE,
  JOINER,
  LETTER,
  UNSPACED,
  VIRAMA,
  kindAt,
  widthOf,
} from './characters.js'

const ZERO_WIDTH_JOINER = '\u200d'

/** Of the letter ends `cuts` in `text`, the first safe one after `wanted` letters or more. */
export function nextSafeCut(text: string, cuts: number[], wanted: number): number | undefined {
  for (let letters = wanted; letters <= cuts.length; letters++) {
    const cut = cuts[letters - 1]
    if (isSafeCut(text, cut, letters === cuts.length)) return cut
  }
}

/** The same for Arabic script: the gap inside the word that is nearest, the later of two. */
export function nearestGap(text: string, cuts: number[], wanted: number): number | undefined {
  const isGap = (letters: number): boolean =>
    letters > 0 && letters < cuts.length && isSafeCut(text, cuts[letters - 1], false)

  for (let distance = 0; distance < cuts.length; distance++) {
    if (isGap(wanted + distance)) return cuts[wanted + distance - 1]
    if (isGap(wanted - distance)) return cuts[wanted - distance - 1]
  }
}

/** Whether the letters on the two sides of `position` join. */
export function isJoin(text: string, position: number): boolean {
  let [before, after] = [position, position]
  while (isTransparent(text, before - 1)) before--
  while (isTransparent(text, after)) after++
  const [previous, next] = [kindsBefore(text, before), kindAt(text, after)]
  const reachesOut =
    (previous & (JOINING | GAP_AFTER)) === JOINING || text[before - 1] === ZERO_WIDTH_JOINER
  const reachesBack =
    (next & (JOINING | GAP_BEFORE)) === JOINING || text[after] === ZERO_WIDTH_JOINER
  return reachesOut && reachesBack
}

function isSafeCut(text: string, cut: number, endsWord: boolean): boolean {
  const next = kindAt(text, cut)
  const previous = kindAt(text, cut - 1)
  // Most cuts are between two bare letters, where there is nothing to look past.
  if (previous & next & LETTER) {
    const mayJoin = previous & next & JOINING
    const hasGap = previous & GAP_AFTER || next & GAP_BEFORE
    return !mayJoin || !!hasGap
  }
  const isBeforeZeroWidthJoiner = next & JOINER && next & CLUSTERING
  if (next & COMBINING || isBeforeZeroWidthJoiner) return false
  if (next & (JOINING | JOINER) && isJoin(text, cut)) return false
  if (endsWord && !(next & (LETTER | UNSPACED))) return true
  return !(kindsBefore(text, cut) & (VIRAMA | JOINER))
}

/** Letters join across their marks, a soft hyphen and a word joiner. */
function isTransparent(text: string, position: number): boolean {
  return !!(kindAt(text, position) & COMBINING) || /[\u00ad\u2060]/.test(text.charAt(position))
}

/** The kinds of the letter that ends at `position`, and of its marks. */
function kindsBefore(text: string, position: number): number {
  let kinds = 0
  do {
    position -= widthOf(text.codePointAt(position - 2))
    kinds |= kindAt(text, position)
  } while (kindAt(text, position) & COMBINING)
  return kinds
}
