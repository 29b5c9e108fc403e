// Copies marks to a text that others have changed, added to and cut since. An advert or a formula
// may share words with the post, so a word counts as the post's only by its neighbours.
// Each matcher works on the gaps, the stretches that surer matchers have left unmatched.
import { inTurn, sameEdges, samePhrases, type Matcher, type Pair } from '../../common/alignment.js'
import type { Stretch } from '../../common/stretch.js'
import { groupBy, type HtmlWord } from './html-words.js'

/** A word, or a barrier where tags stand. A barrier equals nothing, so no phrase crosses a tag. */
interface Item {
  key: string
  word?: HtmlWord
  endsBlock?: boolean
}

/** A word of the target with its marks, and the block of the source that they came from. */
interface Copy {
  word: HtmlWord
  origin: HtmlWord['block']
  block: HtmlWord['block']
}

interface CountedBlock {
  /** Of its items, in their gap. */
  indexes: number[]
  keys: string[]
  /** How often each key occurs. */
  counts: Map<string, number>
}

const PHRASE = 3
/** So many words of one block do not match by chance. */
const NO_CHANCE = 8
/** The most blocks that are tried for one. More would make the search quadratic. */
const MOST_CANDIDATES = 5

const sameKeys = inTurn(
  samePhrases(1, (timesBefore, timesAfter) => timesBefore === 1 && timesAfter === 1),
  sameEdges,
  samePhrases(1),
)
// Twice, since each match leaves smaller gaps, with new edges and fewer repeats.
const sameWords = inTurn<Item>(sameEdges, samePhrases(1), sameEdges, samePhrases(1))

/** From the surest evidence to the weakest. */
const matchItems = inTurn<Item>(
  sameBlocks((words) => words[0].block.tag + textOf(words)),
  sameBlocks(textOf),
  samePhrases(PHRASE),
  // The text repeats itself, and someone has added or cut a repeat.
  samePhrases(PHRASE, (timesBefore, timesAfter) => timesBefore > 1 && timesAfter > 1),
  restOfBlock('first'),
  restOfBlock('last'),
  similarBlocks,
)

/** Gives the words of `target` that are those of `source`, each with its marks. */
export function copyMarks(source: HtmlWord[], target: HtmlWord[]): HtmlWord[] {
  const isUnchanged =
    source.length === target.length && source.every(({ text }, at) => text === target[at].text)
  if (isUnchanged) return target.map((word, at) => withMarks(word, source[at]))

  // Each side has its own key for barriers, so that none of them match.
  const [before, after] = [itemsOf(source, '<'), itemsOf(target, '>')]
  const copies = matchItems(before, after).map(([from, to]): Copy => {
    const original = before[from].word as HtmlWord
    const word = after[to].word as HtmlWord
    return { word: withMarks(word, original), origin: original.block, block: word.block }
  })
  return withoutChanceMatches(copies, source, target)
}

/** A few matched words count only if they are half of their block, in the source and in the target. */
function withoutChanceMatches(copies: Copy[], source: HtmlWord[], target: HtmlWord[]): HtmlWord[] {
  const sourceBlocks = groupBy(source, 'block')
  const targetNodes = groupBy(target, 'node')
  return [...groupBy(copies, 'origin')].flatMap(([origin, group]) => {
    const kept = countMarked(group.map(({ word }) => word))
    const isMostOfSource = kept * 2 >= countMarked(sourceBlocks.get(origin) as HtmlWord[])
    return [...groupBy(group, 'block').values()].flatMap((shared) => {
      const words = shared.map(({ word }) => word)
      if (words.length >= NO_CHANCE) return words
      return isMostOfSource && isMostOfTheirNodes(words, targetNodes) ? words : []
    })
  })
}

function isMostOfTheirNodes(words: HtmlWord[], nodes: Map<Stretch, HtmlWord[]>): boolean {
  let all = 0
  for (const node of groupBy(words, 'node').keys()) all += (nodes.get(node) as HtmlWord[]).length
  return words.length * 2 >= all
}

export function countMarked(words: HtmlWord[]): number {
  return words.filter(({ marks }) => marks).length
}

function withMarks({ text, start, node, block }: HtmlWord, { marks }: HtmlWord): HtmlWord {
  return { text, start, node, block, marks }
}

function itemsOf(words: HtmlWord[], barrier: string): Item[] {
  const items: Item[] = []
  words.forEach((word, index) => {
    const last = words[index - 1] as HtmlWord | undefined
    if (word.node !== last?.node) {
      items.push({ key: barrier, endsBlock: word.block !== last?.block })
    }
    items.push({ key: word.text, word })
  })
  return [...items, { key: barrier, endsBlock: true }]
}

function textOf(words: HtmlWord[]): string {
  return words.map(({ text }) => ` ${text}`).join('')
}

/**
 * The indexes of the words of a gap, block by block. The first list is the rest of the block before
 * the gap, and the last is the start of the block after it.
 */
function splitBlocks(items: Item[]): number[][] {
  const blocks: number[][] = [[]]
  for (const [index, { endsBlock }] of items.entries()) {
    if (endsBlock) blocks.push([])
    else blocks[blocks.length - 1].push(index)
  }
  return blocks
}

/** Matches whole blocks whose words give the same key. */
function sameBlocks(keyOf: (words: HtmlWord[]) => string): Matcher<Item> {
  const wholeBlocks = (items: Item[]): { key: string; indexes: number[] }[] =>
    splitBlocks(items)
      .slice(1, -1)
      .map((block) => block.filter((index) => items[index].word))
      .filter((indexes) => indexes.length)
      .map((indexes) => ({ indexes, key: keyOf(indexes.map((at) => items[at].word as HtmlWord)) }))
  return (before, after) => {
    const [one, other] = [before, after].map(wholeBlocks)
    return sameKeys(one, other).flatMap(([from, to]) =>
      one[from].indexes.map((index, nth): Pair => [index, other[to].indexes[nth]]),
    )
  }
}

/** Matches single words in the block that a gap starts in, or the one that it ends in. */
function restOfBlock(which: 'first' | 'last'): Matcher<Item> {
  const index = which === 'first' ? 0 : -1
  return (before, after) => {
    const [one, other] = [before, after].map((items) => splitBlocks(items).at(index) as number[])
    return matchBlock(before, one, after, other)
  }
}

/** Matches single words in the whole blocks of a gap, each in the block that has most of them. */
function similarBlocks(before: Item[], after: Item[]): Pair[] {
  const [ones, others] = [before, after].map(wholeBlocksOf)
  /** The first of `others` that no block has taken. */
  let next = 0
  return ones.flatMap((one, nth) => {
    const blocksLeft = ones.length - nth
    const placesLeft = others.length - next
    // Only blocks that were added can have pushed it further down.
    const added = Math.max(placesLeft - blocksLeft, 0)
    const tries = others
      .slice(next, next + Math.min(added + 1, MOST_CANDIDATES))
      .map((other) =>
        canMatch(one, other) ? matchBlock(before, one.indexes, after, other.indexes) : [],
      )
    const most = Math.max(0, ...tries.map(({ length }) => length))

    // Found, as A is when the blocks A B have become Advert A B. B can only come after it.
    if (most > 0) {
      const best = tries.findIndex(({ length }) => length === most)
      next += best + 1
      return tries[best]
    }
    // Cut, as when A B have become B. Its place is left for B.
    if (placesLeft < blocksLeft) return []
    // Rewritten, as when A B have become X B. It has used up its place.
    next += 1
    return []
  })
}

function wholeBlocksOf(items: Item[]): CountedBlock[] {
  return splitBlocks(items)
    .slice(1, -1)
    .map((indexes) => {
      const keys = indexes.map((index) => items[index].key)
      const counts = new Map<string, number>()
      for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1)
      return { indexes, keys, counts }
    })
}

/**
 * Whether `sameWords` would find anything: an edge, or a word that both have equally often. It does
 * not read all of `other`, which may be long, and is tried again for each block that was cut.
 */
function canMatch(one: CountedBlock, other: CountedBlock): boolean {
  if (one.keys[0] === other.keys[0] || one.keys.at(-1) === other.keys.at(-1)) return true
  return one.keys.some((key) => one.counts.get(key) === other.counts.get(key))
}

function matchBlock(before: Item[], one: number[], after: Item[], other: number[]): Pair[] {
  return sameWords(
    one.map((index) => before[index]),
    other.map((index) => after[index]),
  ).map(([from, to]) => [one[from], other[to]])
}
