import { JOINER_SIGNS } from '../../../words/joiners.js'
import { TEXT_BLOCKS, isElement, isText } from '../text/dom.js'
import { shortenMark, type Move } from '../text/moves.js'
import { keptTexts } from './strength.js'

/** All that may stand between two marks of one prefix, as in `l'<em>homme</em>`. */
const BETWEEN_MARKS = new RegExp(`^[${JOINER_SIGNS}]?$`)
const COUNTED_BLOCKS = `${TEXT_BLOCKS},div`
const ENDS_WORD = `${COUNTED_BLOCKS},br,img`

/** Keeps `strength` thirds of every `interval`th prefix of a block in its marks, and moves the rest out. */
export function shortenMarks(marks: Element[], strength: number, interval: number): Move[] {
  const counts = new Map<Element | null, number>()
  return groupPrefixes(marks).flatMap((prefix) => {
    const block = interval > 1 ? prefix[0].closest(COUNTED_BLOCKS) : null
    const count = counts.get(block) ?? 0
    counts.set(block, count + 1)

    const texts = prefix.map((mark) => mark.textContent)
    const kept = count % interval === 0 ? keptTexts(texts, strength) : texts.map(() => '')
    return prefix.flatMap((mark, at) => (kept[at] === texts[at] ? [] : shortenMark(mark, kept[at])))
  })
}

/** A prefix that spans elements has a mark in each. */
function groupPrefixes(marks: Element[]): Element[][] {
  const walker = document.createTreeWalker(document)
  const prefixes: Element[][] = []
  for (const [index, mark] of marks.entries()) {
    const goesOn = index > 0 && isOnePrefix(marks[index - 1], mark, walker)
    if (goesOn) prefixes[prefixes.length - 1].push(mark)
    else prefixes.push([mark])
  }
  return prefixes
}

function isOnePrefix(mark: Element, next: Element, walker: TreeWalker): boolean {
  // With `segment`, two words' marks may touch.
  if (mark.nextSibling === next) return false
  // Under Vue a mark may hold the space beside it.
  if (/\s$/.test(mark.textContent) || /^\s/.test(next.textContent)) return false

  walker.currentNode = mark.firstChild as Node
  for (let node = walker.nextNode(); node && node !== next; node = walker.nextNode()) {
    if (isText(node) && !BETWEEN_MARKS.test(node.data)) return false
    if (isElement(node) && node.matches(ENDS_WORD)) return false
  }
  return true
}
