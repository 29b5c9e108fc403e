/** A level from 1 (most bold) to 5 (least), or a function that counts a word's bold letters. */
export type Fixation = 1 | 2 | 3 | 4 | 5 | ((length: number, word: string) => number)

/** The bold letters in words of 1 to 50 letters. The figures match text-vide's. */
// prettier-ignore
const LEVELS = [
  // Level 1
  [
    0,  1,  2,  3,  3,  4,  5,  6,  7,  8,  9, 10, 10, 11, 12, 13, 14, 14, 15, 16, 17, 18, 19, 20, 20,
   21, 22, 23, 24, 24, 25, 26, 27, 28, 29, 29, 30, 31, 32, 33, 34, 35, 35, 36, 37, 38, 39, 40, 40, 41,
  ],
  // Level 2
  [
    1,  1,  1,  2,  3,  4,  5,  5,  6,  7,  7,  8,  9,  9,  9, 10, 11, 12, 13, 13, 14, 15, 15, 16, 17,
   17, 18, 19, 19, 20, 21, 21, 22, 23, 23, 24, 25, 25, 26, 27, 27, 28, 29, 29, 30, 31, 31, 32, 33, 33,
  ],
  // Level 3
  [
    1,  1,  1,  2,  3,  3,  4,  4,  5,  5,  6,  6,  7,  7,  8,  8,  9,  9, 10, 10, 11, 11, 12, 12, 13,
   13, 14, 14, 15, 15, 16, 16, 17, 17, 18, 18, 19, 19, 20, 20, 21, 21, 22, 22, 23, 23, 24, 24, 25, 25,
  ],
  // Level 4
  [
    0,  1,  1,  2,  2,  2,  2,  3,  3,  3,  4,  4,  5,  6,  6,  6,  7,  7,  7,  8,  7,  7,  8,  8,  8,
    9,  9,  9, 10, 10, 10, 11, 11, 11, 12, 12, 12, 13, 13, 13, 14, 14, 14, 15, 15, 15, 16, 16, 16, 17,
  ],
  // Level 5
  [
    0,  1,  1,  1,  2,  2,  2,  2,  2,  3,  3,  3,  3,  4,  4,  4,  5,  5,  6,  6,  6,  6,  7,  7,  7,
    7,  7,  8,  8,  8,  8,  9,  9,  9,  9,  9, 10, 10, 10, 10, 11, 11, 11, 11, 11, 12, 12, 12, 12, 13,
  ],
]

export function boldLettersAtLevel(level: number, length: number): number {
  const row = LEVELS[level - 1]
  if (length <= row.length) return row[length - 1]
  // Past the table's end, the plain tail stops growing.
  const plainTail = row.length - row[row.length - 1]
  return length - plainTail
}
