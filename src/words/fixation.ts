/** A level from 1 (most bold) to 5 (least), or a function that counts a word's bold letters. */
export type Fixation = 1 | 2 | 3 | 4 | 5 | ((length: number, word: string) => number)

/**
 * Bold letters in words of 1 to 50 letters, a row for each level; they match text-vide's. Each sign
 * says whether a word has one more than a word that is a letter shorter, as many, or one fewer.
 */
const LEVELS = [
  '.+++.+++++++.++++.++++++.++++.+++++.++++++.+++++.+',
  '+..++++.++.++..++++.++.++.++.++.++.++.++.++.++.++.',
  '+..++.+.+.+.+.+.+.+.+.+.+.+.+.+.+.+.+.+.+.+.+.+.+.',
  '.+.+...+..+.++..+..+-.+..+..+..+..+..+..+..+..+..+',
  '.+..+....+...+..+.+...+....+...+....+...+....+...+',
].map((signs) => {
  let bold = 0
  return [...signs].map((sign) => (bold += '-.+'.indexOf(sign) - 1))
})

export function boldLettersAtLevel(level: number, length: number): number {
  const row = LEVELS[level - 1]
  // Past the table's end, the plain tail stops growing.
  return row[length - 1] ?? row[49] + length - 50
}
