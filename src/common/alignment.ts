// Finds which items of a list are still there in a later version of it. It is a patience diff, whose
// time stays near linear where the two share nothing; the usual diff is then quadratic.

/** An item's index in the old list, and in the new one. */
export type Pair = [before: number, after: number]

/** Gives pairs that rise in both indexes. */
export type Matcher<Item> = (before: Item[], after: Item[]) => Pair[]

export interface Keyed {
  key: string | number
}

/** Tries each matcher in turn, on each gap that those before it have left. */
export function inTurn<Item>(...matchers: Matcher<Item>[]): Matcher<Item> {
  return (before, after) =>
    matchers.reduce<Pair[]>((known, matcher) => {
      const pairs: Pair[] = []
      let [from, to] = [0, 0]
      for (const pair of [...known, [before.length, after.length] as Pair]) {
        if (pair[0] > from && pair[1] > to) {
          const found = matcher(before.slice(from, pair[0]), after.slice(to, pair[1]))
          for (const [one, other] of found) pairs.push([from + one, to + other])
        }
        pairs.push(pair)
        ;[from, to] = [pair[0] + 1, pair[1] + 1]
      }
      return pairs.slice(0, -1)
    }, [])
}

/** Matches the same items at the start, and at the end. */
export function sameEdges(before: Keyed[], after: Keyed[]): Pair[] {
  const most = Math.min(before.length, after.length)
  let [head, tail] = [0, 0]
  while (head < most && before[head].key === after[head].key) head++
  while (head + tail < most && before.at(~tail)?.key === after.at(~tail)?.key) tail++
  return Array.from({ length: head + tail }, (_, at) =>
    at < head ? [at, at] : [before.length - head - tail + at, after.length - head - tail + at],
  )
}

/** Matches phrases of `length` items. `isSure` gets how often one occurs in each list. */
export function samePhrases(
  length: number,
  isSure = (before: number, after: number): boolean => before === after,
): Matcher<Keyed> {
  return (before, after) => {
    const placesAfter = placesOf(after, length)
    const starts: Pair[] = []
    for (const [phrase, places] of placesOf(before, length)) {
      const others = placesAfter.get(phrase)
      if (!others || !isSure(places.length, others.length)) continue
      places.slice(0, others.length).forEach((place, nth) => starts.push([place, others[nth]]))
    }
    const pairs: Pair[] = []
    for (const [from, to] of longestRising(starts.sort(([one], [other]) => one - other))) {
      for (let at = 0; at < length; at++) {
        const [lastFrom, lastTo] = pairs.at(-1) ?? [-1, -1]
        if (from + at > lastFrom && to + at > lastTo) pairs.push([from + at, to + at])
      }
    }
    return pairs
  }
}

function placesOf(items: Keyed[], length: number): Map<string, number[]> {
  const places = new Map<string, number[]>()
  for (let at = 0; at + length <= items.length; at++) {
    const phrase = items
      .slice(at, at + length)
      .map(({ key }) => key)
      .join(' ')
    if (!places.get(phrase)?.push(at)) places.set(phrase, [at])
  }
  return places
}

/** Of pairs that rise in their first index, the most that rise in their second too. */
function longestRising(pairs: Pair[]): Pair[] {
  type Chain = { pair: Pair; previous?: Chain }
  /** For each length, the chain that ends lowest. */
  const chains: Chain[] = []
  for (const pair of pairs) {
    let [low, high] = [0, chains.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (chains[middle].pair[1] < pair[1]) low = middle + 1
      else high = middle
    }
    chains[low] = { pair, previous: chains[low - 1] }
  }
  const longest: Pair[] = []
  for (let chain = chains.at(-1); chain; chain = chain.previous) longest.push(chain.pair)
  return longest.reverse()
}
