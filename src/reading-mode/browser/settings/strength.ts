// How much of a prefix stays bold at a reader's strength.

/** A letter or a digit, with the signs that attach to it. */
const CLUSTER = /[\p{L}\p{N}][\p{M}\p{Grapheme_Extend}\u200d]*/gu
/** A letter of any but these scripts may join or fuse with the next. */
const MAY_JOIN =
  /(?=\p{L})[^\p{sc=Latn}\p{sc=Grek}\p{sc=Cyrl}\p{sc=Armn}\p{sc=Geor}\p{sc=Hebr}\p{sc=Ethi}\p{sc=Han}\p{scx=Hira}\p{scx=Kana}가-힣ʻʼ]/u

/** What each mark of one prefix keeps: together, `strength` thirds of its letters, rounded up. */
export function keptTexts(texts: string[], strength: number): string[] {
  let left = keptLength(texts.join(''), strength)
  return texts.map((text) => {
    const kept = text.slice(0, left)
    left -= kept.length
    return kept
  })
}

function keptLength(prefix: string, strength: number): number {
  const clusters = [...prefix.matchAll(CLUSTER)]
  const count = Math.ceil((clusters.length * strength) / 3)
  const staysWhole = clusters.length <= 2 || count === clusters.length || MAY_JOIN.test(prefix)
  if (staysWhole) return prefix.length
  const last = clusters[count - 1]
  return last.index + last[0].length
}
