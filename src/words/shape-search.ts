// Searches for the patterns of `syntax.ts`. Each keeps its own flags and groups.
import { addTo } from '../common/groups.js'
import type { Stretch } from '../common/stretch.js'
import type { Shape } from './syntax.js'

interface Delimiter {
  start: number
  end: number
  opens: boolean
  /** What an opener and its closer must agree in. */
  name: string
}

/** The starts of the openers of one name that nothing has closed yet. */
interface Waiting {
  nested: number[]
  /** The first since the last closer. */
  first?: number
}

/** Returns a function that finds where `shape` stands in a text. */
export function shapeFinder({ pattern, closer }: Shape): (text: string) => Stretch[] {
  const starts = globalCopy(pattern)
  if (!closer) return (text) => Array.from(text.matchAll(starts), stretchOf)
  const ends = globalCopy(closer)
  const isNamed = hasGroup(pattern) && hasGroup(closer)

  function toDelimiter(match: RegExpExecArray, opens: boolean): Delimiter {
    const [start, end] = stretchOf(match)
    return { start, end, opens, name: isNamed ? match[1] : '' }
  }

  return (text) => {
    const openers = Array.from(text.matchAll(starts), (match) => toDelimiter(match, true))
    const closers = Array.from(text.matchAll(ends), (match) => toDelimiter(match, false))
    // Closers come first, so a sign that could be either closes if it can.
    return pairUp([...closers, ...openers].sort((one, other) => one.start - other.start))
  }
}

/** Returns a test for whether any of `patterns` matches a text, in as few searches as it can. */
export function anyMatchTest(patterns: RegExp[]): (text: string) => boolean {
  // Joining patterns would renumber their groups.
  const searches = patterns.filter(hasGroup)
  const sourcesByFlags = new Map<string, string[]>()
  for (const pattern of patterns) {
    if (!hasGroup(pattern)) addTo(sourcesByFlags, pattern.flags, pattern.source)
  }
  for (const [flags, sources] of sourcesByFlags) searches.push(new RegExp(sources.join('|'), flags))
  return (text) => searches.some((search) => text.search(search) >= 0)
}

/** One pass over openers and closers, since a search from each opener would be quadratic. */
function pairUp(delimiters: Delimiter[]): Stretch[] {
  const stretches: Stretch[] = []
  const waitingByName = new Map<string, Waiting>()
  let position = 0
  for (const { start, end, opens, name } of delimiters) {
    // A character serves once: `{%}` opens, and does not close.
    if (start < position) continue
    const waiting = waitingByName.get(name) ?? { nested: [] }
    waitingByName.set(name, waiting)
    if (opens) {
      waiting.nested.push(start)
      waiting.first ??= start
    } else {
      const innermost = waiting.nested.pop()
      if (innermost === undefined) continue
      // Some tools nest their shapes, and others read from the first opener to the next closer.
      stretches.push([waiting.first ?? innermost, end])
      waiting.first = undefined
    }
    position = end
  }
  return stretches
}

function stretchOf(match: RegExpExecArray): Stretch {
  return [match.index, match.index + match[0].length]
}

function globalCopy(pattern: RegExp): RegExp {
  return pattern.global ? pattern : new RegExp(pattern, `${pattern.flags}g`)
}

function hasGroup({ source, flags }: RegExp): boolean {
  // With an empty alternative it matches anything, and a match has an item for each group.
  const match = new RegExp(`${source}|`, flags).exec('') ?? []
  return match.length > 1
}
