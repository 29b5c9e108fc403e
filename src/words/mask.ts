import type { Stretch } from '../common/stretch.js'
import { STAND_IN } from './characters.js'
import { findDollarFormulas } from './dollars.js'
import { SHAPES, type Shape } from './syntax.js'

type Cover = [start: number, end: number, filler: string]

/** Ends a word, but not an address. */
const SEPARATOR = '*'

const SEARCHES = [
  { sign: /\$/, find: findDollarFormulas, filler: STAND_IN },
  ...Object.values(SHAPES).map((shape) => ({
    sign: shape.pattern,
    find: finderFor(shape),
    filler: shape.standsApart ? SEPARATOR : STAND_IN,
  })),
]
/** Most blocks hold no such syntax, and one search tells. */
const ANY_SIGN = new RegExp(SEARCHES.map(({ sign }) => sign.source).join('|'), 'u')

/** Overwrites other tools' syntax. Every other character keeps its offset. */
export function maskSyntax(text: string): string {
  if (!ANY_SIGN.test(text)) return text
  // Each shape is looked for in the whole text, so that none hides another's opener or closer.
  const covers = SEARCHES.filter(({ sign }) => sign.test(text)).flatMap(({ find, filler }) =>
    find(text).map((stretch): Cover => [...stretch, filler]),
  )
  let masked = ''
  for (const [start, end, filler] of covers.sort(([one], [other]) => one - other)) {
    masked += text.slice(masked.length, start)
    if (end > masked.length) masked += filler.repeat(end - masked.length)
  }
  return masked + text.slice(masked.length)
}

function finderFor({ pattern, closer }: Shape): (text: string) => Stretch[] {
  if (!closer) {
    const whole = new RegExp(pattern, 'gu')
    return (text) =>
      [...text.matchAll(whole)].map(({ 0: { length }, index }) => [index, index + length])
  }
  const either = new RegExp(`(?<opener>${pattern.source})|${closer.source}`, 'gu')
  return (text) => pairUp(text.matchAll(either))
}

/** One pass over openers and closers, since a search from each opener would be quadratic. */
function pairUp(matches: Iterable<RegExpExecArray>): Stretch[] {
  const stretches: Stretch[] = []
  const waiting = new Map<string | undefined, { nested: number[]; first?: number }>()
  for (const { 0: sign, 2: openerName, 3: closerName, index, groups } of matches) {
    const name = openerName ?? closerName
    const openers = waiting.get(name) ?? { nested: [] }
    waiting.set(name, openers)
    if (groups?.opener) {
      openers.nested.push(index)
      openers.first ??= index
    } else if (openers.nested.length) {
      // Some tools nest their shapes, and others read from the first opener to the next closer.
      const innermost = openers.nested.pop() as number
      stretches.push([openers.first ?? innermost, index + sign.length])
      openers.first = undefined
    }
  }
  return stretches
}
