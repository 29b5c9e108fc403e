import type { Stretch } from '../common/stretch.js'
import { STAND_IN } from './characters.js'
import { findDollarFormulas } from './dollars.js'
import { anyMatchTest, shapeFinder } from './shape-search.js'
import { SHAPES, type Shape } from './syntax.js'

interface Search {
  /** Where this does not match, there is nothing to find. */
  sign: RegExp
  find: (text: string) => Stretch[]
  filler: string
}

type Cover = [start: number, end: number, filler: string]

/** Ends a word, but not an address. */
const SEPARATOR = '*'
const DOLLARS: Search = { sign: /\$/, find: findDollarFormulas, filler: STAND_IN }

/** Overwrites other tools' syntax. Every other character keeps its offset. */
export const maskSyntax = syntaxMasker(Object.values(SHAPES))

export function syntaxMasker(shapes: Shape[]): (text: string) => string {
  const searches = [DOLLARS, ...shapes.map(searchFor)]
  const hasAnySign = anyMatchTest(searches.map(({ sign }) => sign))
  // Most blocks hold no such syntax.
  return (text) => (hasAnySign(text) ? overwrite(text, findCovers(text, searches)) : text)
}

function searchFor(shape: Shape): Search {
  const filler = shape.standsApart ? SEPARATOR : STAND_IN
  return { sign: shape.pattern, find: shapeFinder(shape), filler }
}

/** Each shape is looked for in the whole text, so that none hides another's opener or closer. */
function findCovers(text: string, searches: Search[]): Cover[] {
  const covers: Cover[] = []
  for (const { sign, find, filler } of searches) {
    if (text.search(sign) < 0) continue
    for (const [start, end] of find(text)) covers.push([start, end, filler])
  }
  return covers.sort(([one], [other]) => one - other)
}

function overwrite(text: string, covers: Cover[]): string {
  let masked = ''
  for (const [start, end, filler] of covers) {
    masked += text.slice(masked.length, start)
    if (end > masked.length) masked += filler.repeat(end - masked.length)
  }
  return masked + text.slice(masked.length)
}
