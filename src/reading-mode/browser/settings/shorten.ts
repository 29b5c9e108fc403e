import { isElement } from '../text/content.js'
import { moveText, type Move } from '../text/moves.js'
import { BLOCKS } from '../text/page-text.js'

/** A letter or a digit, with the signs that attach to it. */
const CLUSTER = /[\p{L}\p{N}][\p{M}\p{Grapheme_Extend}\u200d]*/gu
/** A letter of any other script may join or fuse with the next, so its prefix keeps its length. */
const NEEDS_CARE =
  /(?=\p{L})[^\p{sc=Latn}\p{sc=Grek}\p{sc=Cyrl}\p{sc=Armn}\p{sc=Geor}\p{sc=Hebr}\p{sc=Ethi}\p{sc=Han}\p{scx=Hira}\p{scx=Kana}가-힣ʻʼ]/u
/** All that may stand between two marks of one prefix, as in `l'<em>homme</em>`. */
const JOINER = /^['’´._·:\xad\u2060]?$/

/** Keeps `strength` thirds of every `interval`th prefix of a block in its marks, and moves the rest out. */
export function shortenMarks(marks: Element[], strength: number, interval: number): Move[] {
  const counts = new Map<Element | null, number>()
  return groupPrefixes(marks).flatMap((prefix) => {
    const block = interval > 1 ? prefix[0].closest(`${BLOCKS},div`) : null
    const count = counts.get(block) ?? 0
    counts.set(block, count + 1)

    const texts = prefix.map((mark) => mark.textContent)
    let left = count % interval ? 0 : keptLength(texts.join(''), strength)
    return prefix.flatMap((mark, index) => {
      const kept = texts[index].slice(0, Math.max(left, 0))
      left -= texts[index].length
      return kept === texts[index] ? [] : moveText([mark], kept)
    })
  })
}

function keptLength(prefix: string, strength: number): number {
  const clusters = [...prefix.matchAll(CLUSTER)]
  const count = Math.ceil((clusters.length * strength) / 3)
  if (clusters.length <= 2 || count === clusters.length || NEEDS_CARE.test(prefix))
    return prefix.length
  const last = clusters[count - 1]
  return last.index + last[0].length
}

/** A prefix that spans elements has a mark in each. */
function groupPrefixes(marks: Element[]): Element[][] {
  const walker = document.createTreeWalker(document)
  function goesOn(mark: Element, next: Element): boolean {
    // Under Vue a mark may hold the space beside it. With `segment`, two words' marks may touch.
    if (mark.nextSibling === next || /\s$/.test(mark.textContent) || /^\s/.test(next.textContent))
      return false
    walker.currentNode = mark.firstChild as Node
    for (let node = walker.nextNode(); node && node !== next; node = walker.nextNode()) {
      if (
        node instanceof Text
          ? !JOINER.test(node.data)
          : isElement(node) && node.matches(`${BLOCKS},div,br,img`)
      )
        return false
    }
    return true
  }

  const prefixes: Element[][] = []
  marks.forEach((mark, index) => {
    if (index && goesOn(marks[index - 1], mark)) prefixes[prefixes.length - 1].push(mark)
    else prefixes.push([mark])
  })
  return prefixes
}
