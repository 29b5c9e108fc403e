// The page's own note of a move, from which a copy of the page gets its marks back. It holds only
// numbers: a script that replaces words in a page's HTML would break an attribute that held them.

/** On a run's first mark: a hash, how much of the run stands before that mark, and its lengths. */
export const RECORD = 'data-bionic-moved'
/** Beside it, if words were made whole: a hash of both, then each word's start, end and hash. */
export const WORD_RECORD = 'data-bionic-words'

/** An ideograph or a sign is a word by itself. */
const WORD = /(?:(?!\p{Ideo})[\p{L}\p{M}\p{N}])+|\S/gu

export interface Word {
  start: number
  end: number
  key: number
}

/** A selector for the marks that hold all of their text. */
export const asBuilt = (selector: string): string => `${selector}:not(:empty, [${RECORD}])`

/** `lengths` are those of plain text, of a mark, of plain text, and so on. */
export function recordOf(text: string, before: number, lengths: number[]): string {
  const layout = `${before} ${lengths.join(' ')}`
  return `${hashOf(layout + text)} ${layout}`
}

export function wordRecordOf(text: string, record: string): string {
  let list = ''
  for (const { start, end, key } of wordsOf(text)) list += ` ${start} ${end} ${key}`
  return hashOf(record + list) + list
}

/** The words that a record lists, if neither of its two attributes has been changed. */
export function recordedWords(wordRecord: string, record: string): Word[] {
  const [hash, ...numbers] = wordRecord.split(' ')
  if (hash !== `${hashOf(record + wordRecord.slice(hash.length))}`) return []
  return numbers.flatMap((start, at) =>
    at % 3 ? [] : { start: +start, end: +numbers[at + 1], key: +numbers[at + 2] },
  )
}

export function wordsOf(text: string): Word[] {
  return Array.from(text.matchAll(WORD), ({ 0: word, index }) => ({
    start: index,
    end: index + word.length,
    key: hashOf(word),
  }))
}

export function dropRecord(mark: Element): void {
  mark.removeAttribute(RECORD)
  mark.removeAttribute(WORD_RECORD)
}

function hashOf(text: string): number {
  let hash = 0
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0
  return hash
}
