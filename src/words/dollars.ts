// Tells TeX between dollars from prose between prices. In doubt it is TeX: a plain word costs
// nothing, and a broken formula costs the post.
import type { Stretch } from '../common/stretch.js'
import { UNSPACED_SCRIPTS } from './scripts.js'

/** What a pair of dollars is to us. Only prose gets marks. */
type Role =
  | 'prose' // `$5 or $` in `$5 or $10`
  | 'lead-in' // The same in `$5 or $10, $x$`, where the formula needs the prices to stay a pair
  | 'gap' // `$, $` in `$5 for $x$, $y$`, where the pairs are out of step
  | 'formula' // `$x$`

const ESCAPE = String.raw`\\[^]`
const DISPLAY = String.raw`\$\$[^$\\]*(?:(?:${ESCAPE}|\$(?!\$))[^$\\]*)*\$\$`
const INLINE = String.raw`\$[^$\\]*(?:${ESCAPE}[^$\\]*)*\$`
/** Dollars as MathJax and KaTeX pair them: from the left, whatever they mean. */
const PAIR = new RegExp(`${ESCAPE}|(${DISPLAY}|${INLINE})`, 'g')
const NEIGHBOURS = /\$[^$]*(?=\$)/g

/** Two letters after a space, or two of a script that has no spaces. */
const MAY_BE_PROSE = new RegExp(
  String.raw`\s\p{P}?[\p{L}\p{M}]{2}|${UNSPACED_SCRIPTS.source}{2}`,
  'u',
)
const MARKED_WORD = new RegExp(String.raw`\s(?!${UNSPACED_SCRIPTS.source})\p{L}{2,}[\s,.]`, 'u')
/** Longer than `sin` or `log`. */
const LONG_WORD = /\s[\p{L}\p{M}]{4}/u
/** A command, a power, an index or an operator. */
const TEX_SIGN = /[\\^]|_\{|\s[=+<>]\s/
/** As after the inner dollars of `$\text{if $x$ holds} a$`. */
const ENDS_GROUP = /^[^{]*\}/
const ONLY_PUNCTUATION = /^[\s$,.;]*$/

// Each of these tests one dollar, with two characters on either side.
const STARTS_PRICE = /^.[\s(]\$\d/s
const STARTS_SOMETHING = /^.[\s("'“‘]\$[\w\\{(]|^..\$\d/s
const ENDS_SOMETHING = /^.[\w)\]}]\$[\s.,;:)]/s
const MAY_BE_MONEY = /^(\d\s|.\d)\$|^..\$(\s?\d|[A-Z_]{2})/s
const STANDS_ALONE = /^.\s\$/s

/** Where `text` may have a formula between dollars. */
export function findDollarFormulas(text: string): Stretch[] {
  const pairs = findPairs(text)
  const isFormula = (stretch: Stretch): boolean => !isProse(text, stretch)
  const hasStrayDollar = text.includes('$', pairs.at(-1)?.[1])
  if (!hasStrayDollar && pairs.every(isFormula)) return pairs

  // After a price or a stray dollar the pairs may be out of step, so any two neighbours could be one.
  const formulas = findNeighbours(text).filter(isFormula)
  // From the end, since a pair's role depends on that of the next.
  let role: Role = 'prose'
  for (const pair of pairs.reverse()) {
    role = roleOf(text, pair, role)
    if (role !== 'prose') formulas.push(pair)
  }
  return formulas
}

function roleOf(text: string, pair: Stretch, nextRole: Role): Role {
  const isBeforeTex = nextRole === 'formula' || nextRole === 'lead-in'
  if (shiftsFormula(text, pair[1] - 1, isBeforeTex)) return 'lead-in'
  if (isProse(text, pair)) return 'prose'
  return ONLY_PUNCTUATION.test(text.slice(...pair)) ? 'gap' : 'formula'
}

function findPairs(text: string): Stretch[] {
  const pairs: Stretch[] = []
  for (const match of text.matchAll(PAIR)) {
    const [, pair] = match
    if (pair) pairs.push([match.index, match.index + pair.length])
  }
  return pairs
}

/** From each dollar to the next, with both. */
function findNeighbours(text: string): Stretch[] {
  const matches = text.matchAll(NEIGHBOURS)
  return Array.from(matches, (match) => [match.index, match.index + match[0].length + 1])
}

/**
 * Whether marks between two prices would cost a later formula. In `$5 or $10, $x$`, a mark on "or"
 * parts the prices, and the typesetter then pairs the second one with the opener of `$x$`.
 */
function shiftsFormula(text: string, closer: number, isBeforeTex: boolean): boolean {
  const next = text.indexOf('$', closer + 1)
  if (next < 0) return false
  const [lead, ...commands] = text.slice(closer, next).split('\\')
  const hasMark = MARKED_WORD.test(lead) && isProse(text, [closer, next + 1])
  return !hasMark && (isBeforeTex || commands.length > 0)
}

function isProse(text: string, [start, end]: Stretch): boolean {
  const between = text.slice(start + 1, end - 1)
  if (between.startsWith('$') || !MAY_BE_PROSE.test(between)) return false
  const opener = dollarInContext(text, start)
  const closer = dollarInContext(text, end - 1)
  if (STARTS_PRICE.test(closer)) return true
  if (TEX_SIGN.test(between)) return false
  if (ENDS_GROUP.test(between) && !STARTS_SOMETHING.test(opener)) return false
  if (ENDS_SOMETHING.test(opener) || STARTS_SOMETHING.test(closer)) return true
  const isMoney = MAY_BE_MONEY.test(closer) || STANDS_ALONE.test(closer)
  return isMoney && MAY_BE_MONEY.test(opener) && LONG_WORD.test(between)
}

/** The dollar at `position`, with two characters on either side. */
function dollarInContext(text: string, position: number): string {
  const before = text.slice(Math.max(position - 2, 0), position)
  return before.padStart(2) + text.slice(position, position + 3)
}
