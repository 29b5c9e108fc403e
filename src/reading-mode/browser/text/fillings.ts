// Works out from records which part of an element's text belongs in each of its emptied marks.
import { inTurn, sameEdges, samePhrases } from '../../../common/alignment.js'
import {
  hashWords,
  recordOf,
  recordedLayout,
  recordedWords,
  type HashedWord,
  type RunLayout,
} from './record.js'

/** A run as the page has it. */
export interface RecordedRun<Mark> {
  record: string
  wordRecord: string
  /** Where its first mark stands in the element's text. */
  offset: number
  marks: Mark[]
}

/** A mark, and the part of a text that belongs in it. */
export interface Filling<Mark> {
  mark: Mark
  start: number
  end: number
}

/** A run, and where its record says that it stands. Its fillings count from its start. */
interface PlacedRun<Mark> extends RecordedRun<Mark> {
  start: number
  end: number
  fillings: Filling<Mark>[]
}

const matchWords = inTurn(samePhrases(3), sameEdges, samePhrases(1), sameEdges)

/**
 * A run whose text is unchanged gets all its marks. A changed one gets those whose words are still
 * in `ownText`, which is `text` with spaces for what may be another script's.
 */
export function findFillings<Mark>(
  runs: RecordedRun<Mark>[],
  text: string,
  ownText: string,
): Filling<Mark>[] {
  const { unchanged, changed } = placeRuns(runs, text)
  const byLayout = unchanged.flatMap((run) => run.fillings.map((one) => shifted(one, run.start)))
  const byWords = changed.length ? findByWords(changed, wordsOutside(unchanged, ownText)) : []
  return withoutOverlaps([...byLayout, ...byWords])
}

function placeRuns<Mark>(
  runs: RecordedRun<Mark>[],
  text: string,
): Record<'unchanged' | 'changed', PlacedRun<Mark>[]> {
  const unchanged: PlacedRun<Mark>[] = []
  const changed: PlacedRun<Mark>[] = []
  let lastEnd = 0
  for (const run of runs) {
    const layout = recordedLayout(run.record)
    if (!layout) continue
    const placed = place(run, layout)
    // Runs never overlap, so no text is read twice, whatever the records claim.
    const fits = placed.start >= lastEnd && placed.end <= text.length
    if (fits) lastEnd = placed.end
    const isUnchanged =
      fits && run.record === recordOf(text.slice(placed.start, placed.end), layout)
    if (isUnchanged) unchanged.push(placed)
    else changed.push(placed)
  }
  return { unchanged, changed }
}

function place<Mark>(run: RecordedRun<Mark>, { before, lengths }: RunLayout): PlacedRun<Mark> {
  const fillings: Filling<Mark>[] = []
  let length = 0
  for (const [index, part] of lengths.entries()) {
    // Every second length is a mark's.
    const mark = index % 2 ? run.marks[(index - 1) / 2] : undefined
    if (mark) fillings.push({ mark, start: length, end: length + part })
    length += part
  }
  const start = run.offset - before
  return { ...run, start, end: start + length, fillings }
}

function wordsOutside(runs: PlacedRun<unknown>[], text: string): HashedWord[] {
  let next = 0
  return hashWords(text).filter((word) => {
    while (next < runs.length && runs[next].end <= word.start) next++
    return next === runs.length || word.end <= runs[next].start
  })
}

function findByWords<Mark>(runs: PlacedRun<Mark>[], present: HashedWord[]): Filling<Mark>[] {
  const wordsOfRuns = runs.map(({ wordRecord, record }) => recordedWords(wordRecord, record))
  const recorded = wordsOfRuns.flat()
  /** How far each word that is still there has moved. */
  const shifts = new Map<HashedWord, number>()
  for (const [from, to] of matchWords(recorded, present)) {
    shifts.set(recorded[from], present[to].start - recorded[from].start)
  }
  return runs.flatMap(({ fillings }, index) => followWords(fillings, wordsOfRuns[index], shifts))
}

/** Moves each filling with its words. One may span several, as in "don't", which must move as one. */
function followWords<Mark>(
  fillings: Filling<Mark>[],
  words: HashedWord[],
  shifts: Map<HashedWord, number>,
): Filling<Mark>[] {
  const followed: Filling<Mark>[] = []
  let first = 0
  for (const { mark, start, end } of fillings) {
    while (first < words.length && words[first].end <= start) first++
    let last = first
    while (last + 1 < words.length && words[last + 1].start < end) last++

    const shift = shifts.get(words[first])
    const hasMovedAsOne = words.slice(first, last + 1).every((word) => shifts.get(word) === shift)
    if (shift === undefined || !hasMovedAsOne) continue
    // Under Vue a mark may hold the spaces beside it, which need not be there any more.
    const inWords = {
      mark,
      start: Math.max(start, words[first].start),
      end: Math.min(end, words[last].end),
    }
    followed.push(shifted(inWords, shift))
  }
  return followed
}

/** Only a false record makes two overlap, which would double their text. */
function withoutOverlaps<Mark>(fillings: Filling<Mark>[]): Filling<Mark>[] {
  const apart: Filling<Mark>[] = []
  for (const filling of fillings.sort((one, other) => one.start - other.start)) {
    const lastEnd = apart.at(-1)?.end ?? 0
    if (filling.start >= lastEnd && filling.end > filling.start) apart.push(filling)
  }
  return apart
}

function shifted<Mark>({ mark, start, end }: Filling<Mark>, by: number): Filling<Mark> {
  return { mark, start: start + by, end: end + by }
}
