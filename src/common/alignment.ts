// Finds which items of a list are still there in a later version of it. It is a patience diff, whose
// time stays near linear where the two share nothing; the usual diff is then quadratic.
import { addTo } from './groups.js'
import { firstWhere } from './search.js'

/** An item's index in the old list, and in the new one. */
export type Pair = [before: number, after: number]

/** Gives pairs that rise in both indexes. */
export type Matcher<Item> = (before: Item[], after: Item[]) => Pair[]

export interface Keyed {
  key: string | number
}

/** Tries each matcher in turn, on each gap that those before it have left. */
export function inTurn<Item>(...matchers: Matcher<Item>[]): Matcher<Item> {
  return (before, after) => {
    let pairs: Pair[] = []
    for (const matcher of matchers) pairs = fillGaps(pairs, matcher, before, after)
    return pairs
  }
}

function fillGaps<Item>(
  known: Pair[],
  matcher: Matcher<Item>,
  before: Item[],
  after: Item[],
): Pair[] {
  const pairs: Pair[] = []
  function fillGapUpTo(beforeEnd: number, afterEnd: number): void {
    const [beforeStart, afterStart] = nextAfter(pairs)
    if (beforeStart === beforeEnd || afterStart === afterEnd) return
    const found = matcher(before.slice(beforeStart, beforeEnd), after.slice(afterStart, afterEnd))
    for (const [one, other] of found) pairs.push([beforeStart + one, afterStart + other])
  }

  for (const pair of known) {
    fillGapUpTo(...pair)
    pairs.push(pair)
  }
  fillGapUpTo(before.length, after.length)
  return pairs
}

/** The lowest pair that could follow `pairs`. */
function nextAfter(pairs: Pair[]): Pair {
  const last = pairs.at(-1)
  return last ? [last[0] + 1, last[1] + 1] : [0, 0]
}

/** Matches the same items at the start, and at the end. */
export function sameEdges(before: Keyed[], after: Keyed[]): Pair[] {
  const most = Math.min(before.length, after.length)
  const head: Pair[] = []
  for (let at = 0; at < most && before[at].key === after[at].key; at++) head.push([at, at])

  const tail: Pair[] = []
  for (let back = 1; head.length + back <= most; back++) {
    const pair: Pair = [before.length - back, after.length - back]
    if (before[pair[0]].key !== after[pair[1]].key) break
    tail.push(pair)
  }
  return head.concat(tail.reverse())
}

/** Matches phrases of `length` items. `isSure` gets how often one occurs in each list. */
export function samePhrases(
  length: number,
  isSure = (before: number, after: number): boolean => before === after,
): Matcher<Keyed> {
  return (before, after) => {
    const startsAfter = phraseStarts(after, length)
    const starts: Pair[] = []
    for (const [phrase, own] of phraseStarts(before, length)) {
      const others = startsAfter.get(phrase)
      if (!others || !isSure(own.length, others.length)) continue
      own.slice(0, others.length).forEach((start, nth) => starts.push([start, others[nth]]))
    }
    starts.sort(([one], [other]) => one - other)
    return pairsInPhrases(longestRising(starts), length)
  }
}

function phraseStarts(items: Keyed[], length: number): Map<string, number[]> {
  const starts = new Map<string, number[]>()
  for (let at = 0; at + length <= items.length; at++) {
    const keys = items.slice(at, at + length).map(({ key }) => key)
    addTo(starts, keys.join(' '), at)
  }
  return starts
}

/** Phrases overlap, and each item is paired once. */
function pairsInPhrases(starts: Pair[], length: number): Pair[] {
  const pairs: Pair[] = []
  for (const [from, to] of starts) {
    for (let at = 0; at < length; at++) {
      const [leastFrom, leastTo] = nextAfter(pairs)
      if (from + at >= leastFrom && to + at >= leastTo) pairs.push([from + at, to + at])
    }
  }
  return pairs
}

/** Of pairs that rise in their first index, the most that rise in their second too. */
function longestRising(pairs: Pair[]): Pair[] {
  type Chain = { pair: Pair; previous?: Chain }
  /** For each length, the chain that ends lowest. */
  const chains: Chain[] = []
  for (const pair of pairs) {
    const length = firstWhere(chains, (chain) => chain.pair[1] >= pair[1])
    chains[length] = { pair, previous: chains[length - 1] }
  }
  const longest: Pair[] = []
  for (let chain = chains.at(-1); chain; chain = chain.previous) longest.push(chain.pair)
  return longest.reverse()
}
