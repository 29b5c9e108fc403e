type Granularity = 'grapheme' | 'word'

/** `Intl.Segmenter` slows down steeply with the length of its input, so it gets short pieces. */
const PIECE_LENGTH = 256

// Made on first use: plain Latin text needs none, and older browsers have none.
const segmenters: Partial<Record<Granularity, Intl.Segmenter>> = {}

/** The offset at which each grapheme cluster or word of `text` ends. */
export function segmentEnds(text: string, granularity: Granularity): number[] {
  const segmenter = (segmenters[granularity] ??= new Intl.Segmenter('en', { granularity }))
  const ends: number[] = []
  let start = 0
  while (start < text.length) {
    let end = start + PIECE_LENGTH
    // Not between the halves of a character.
    if ((text.codePointAt(end - 1) as number) > 0xffff) end++
    let lastStart = 0
    for (const { index } of segmenter.segment(text.slice(start, end))) {
      if (index) ends.push(start + index)
      lastStart = index
    }
    // The piece may have cut its last segment short, so the next piece reads that one again.
    start = lastStart && end < text.length ? start + lastStart : end
  }
  ends.push(text.length)
  return ends
}
