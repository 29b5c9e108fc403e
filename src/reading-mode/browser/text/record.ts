// The page's own note of a move, from which a copy of the page gets its marks back. It holds only
// numbers: a script that replaces words in a page's HTML would break an attribute that held them.

/** On a run's first mark: a hash of the run's text and its layout, then that layout. */
export const RECORD = 'data-bionic-moved'
/** Beside it, if words were made whole: a hash of both, then each word's start, end and hash. */
export const WORD_RECORD = 'data-bionic-words'
/** The record of a run that is one mark, with no plain text before it or behind it. */
export const OF_LONE_MARK = /^\S+ \d+ 0 \d+ 0$/

/** What saved records count as a word, so it must never change. A sign or an ideograph is one. */
const RECORDED_WORD = /(?:(?!\p{Ideo})[\p{L}\p{M}\p{N}])+|\S/gu

export interface RunLayout {
  /** How much of the run's text stands before its first mark, now that it has moved. */
  before: number
  /** As built: the length of plain text, of a mark, of plain text, and so on. */
  lengths: number[]
}

export interface HashedWord {
  start: number
  end: number
  key: number
}

/** A selector for the marks that hold all of their text. */
export function asBuilt(selector: string): string {
  return `${selector}:not(:empty, [${RECORD}])`
}

export function recordOf(text: string, { before, lengths }: RunLayout): string {
  const layout = `${before} ${lengths.join(' ')}`
  return `${hashOf(layout + text)} ${layout}`
}

/** Gives nothing for a record that is not a list of numbers. */
export function recordedLayout(record: string): RunLayout | undefined {
  if (!/^-?[\d ]+$/.test(record)) return undefined
  const [, before, ...lengths] = record.split(' ').map(Number)
  return lengths.length ? { before, lengths } : undefined
}

export function wordRecordOf(text: string, record: string): string {
  let list = ''
  for (const { start, end, key } of hashWords(text)) list += ` ${start} ${end} ${key}`
  return hashOf(record + list) + list
}

/** The words that a record lists, if neither of its two attributes has been changed. */
export function recordedWords(wordRecord: string, record: string): HashedWord[] {
  const [hash, ...numbers] = wordRecord.split(' ')
  const list = wordRecord.slice(hash.length)
  if (hash !== String(hashOf(record + list))) return []

  const words: HashedWord[] = []
  for (let at = 0; at < numbers.length; at += 3) {
    const [start, end, key] = numbers.slice(at, at + 3).map(Number)
    words.push({ start, end, key })
  }
  return words
}

export function hashWords(text: string): HashedWord[] {
  return Array.from(text.matchAll(RECORDED_WORD), ({ 0: word, index }) => ({
    start: index,
    end: index + word.length,
    key: hashOf(word),
  }))
}

function hashOf(text: string): number {
  let hash = 0
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0
  return hash
}
