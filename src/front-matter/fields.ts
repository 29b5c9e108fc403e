// Tells lines that are meant as fields from prose, where no parser can.

const WORD = String.raw`[\p{L}\w$][\p{L}\p{M}\w.-]*`
const KEY = String.raw`(?:${WORD}|"[^"\n]*"|'[^'\n]*')`
const TIME_OF_DAY = /^[ \t]*\d+:\d/

/** Also with no space after the colon, with a wide colon, or in TOML's form. */
const FIELD = new RegExp(
  String.raw`^[ \t]*(?:${KEY}[ \t]*:(?!//)|\w+：|[\w.-]+[ \t]*=[ \t]*["'[\d{tf])`,
  'u',
)
const FIELD_OF_WORDS = new RegExp(String.raw`^${WORD}(?: ${WORD}){1,3}:(?![\d/])`, 'u')

export const isField = (line: string): boolean =>
  !TIME_OF_DAY.test(line) && (FIELD.test(line) || FIELD_OF_WORDS.test(line))

/** For text between two proper fences: one field in its first paragraph is enough. */
export function mayBeFields(text: string): boolean {
  const lines = firstParagraph(text)
  const opensBrace = /^\{(?![{%])/.test(lines[0])
  return (
    opensBrace || isField(text) || looksLikeFields(text) || lines.some((line) => FIELD.test(line))
  )
}

/** For text with less to go by. A sentence starts with a capital, and seldom has a second like it. */
export function looksLikeFields(text: string): boolean {
  const lines = firstParagraph(text)
  if (/^\{(?![{%])\s*("|$)/.test(lines[0])) return true
  const isSentence = /^[^\p{Ll}_$"']/u.test(lines[0])
  // A TOML block may start with a table.
  if (/^\[+[\w.-]+\]+\s*$/.test(lines[0])) return lines.slice(1).some(isField)
  return isField(lines[0]) && (!isSentence || lines.slice(1).some(isField))
}

/** A title is on the page anyway, and alone it may well be a heading or a line of text. */
export function isJustTitle(text: string): boolean {
  const [first, ...others] = firstParagraph(text)
  return first.startsWith('title: ') && !others.some(isField)
}

/** Comments aside. */
function firstParagraph(text: string): string[] {
  const [paragraph] = text
    .replace(/^[ \t]*#.*\n/gm, '')
    .trimStart()
    .split(/\n[ \t]*\n/, 1)
  return paragraph.split('\n')
}
