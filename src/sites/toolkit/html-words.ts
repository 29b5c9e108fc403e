// Reads HTML as a list of words, and writes marks into it at such words.
import { escapeHtml } from '../../common/escape.js'
import { addTo } from '../../common/groups.js'
import type { Stretch } from '../../common/stretch.js'
import { BLOCKS } from '../../plugin/elements.js'
import type { ElementRules } from '../../plugin/open-elements.js'
import type { Settings } from '../../plugin/options.js'
import { findProse } from '../../plugin/raw-html.js'
import { maskSyntax } from '../../words/mask.js'
import { JOINERS, UNSPACED_SCRIPTS } from '../../words/scripts.js'

const UNSPACED_WORD = String.raw`(?:(?=\p{L})${UNSPACED_SCRIPTS.source}\p{M}*)+`
const SPACED_WORD = String.raw`(?:(?!${UNSPACED_SCRIPTS.source})[\p{L}\p{M}\p{N}\u200c\u200d])+`
const ENTITY_OR_WORD = new RegExp(
  String.raw`&#?\w+;|(${UNSPACED_WORD}|${SPACED_WORD}(?:${JOINERS.source}${SPACED_WORD})*)`,
  'gu',
)
const BLOCK_TAG = new RegExp(
  String.raw`</?(?:${[...BLOCKS].join('|')}|t[dh]|caption)(?=[\s/>])`,
  'gi',
)

export interface HtmlWord {
  text: string
  /** Its offset in the HTML. */
  start: number
  /** The text between two tags that it stands in. */
  node: Stretch
  /** One object for all the words of a paragraph or the like, with the tag before them. */
  block: { tag: string }
  /** Counted from the word's start. */
  marks?: Stretch[]
}

/** The words of `html` that are not protected. */
export function readWords(html: string, rules: ElementRules): HtmlWord[] {
  const words: HtmlWord[] = []
  let block = { tag: '' }
  let lastEnd = 0
  for (const node of findProse(html, rules)) {
    const tag = html.slice(lastEnd, node[0]).match(BLOCK_TAG)?.at(-1)
    if (tag) block = { tag }
    lastEnd = node[1]
    // A filter may have put a word inside another tool's syntax.
    const masked = maskSyntax(html.slice(...node))
    for (const { 1: text, index } of masked.matchAll(ENTITY_OR_WORD)) {
      if (text) words.push({ text, start: node[0] + index, node, block, marks: undefined })
    }
  }
  return words
}

/** Puts the marks of `words` into `html`. `adjust` gets the HTML of each text node that has some. */
export function writeMarks(
  html: string,
  words: HtmlWord[],
  { tag, className }: Settings,
  adjust = (node: string): string => node,
): string {
  const open = className ? `<${tag} class="${escapeHtml(className)}">` : `<${tag}>`
  const close = `</${tag}>`
  const markedWords = words.filter(({ marks }) => marks)
  const pieces: string[] = []
  let copied = 0
  for (const [node, group] of groupBy(markedWords, 'node')) {
    pieces.push(html.slice(copied, node[0]), adjust(markNode(html, node, group, [open, close])))
    copied = node[1]
  }
  return pieces.join('') + html.slice(copied)
}

function markNode(
  html: string,
  node: Stretch,
  words: HtmlWord[],
  [open, close]: [string, string],
): string {
  let marked = ''
  let copied = node[0]
  for (const { start, marks = [] } of words) {
    for (const [from, to] of marks) {
      marked += html.slice(copied, start + from)
      marked += open + html.slice(start + from, start + to) + close
      copied = start + to
    }
  }
  return marked + html.slice(copied, node[1])
}

// `Map.groupBy` needs Node.js 21.
export function groupBy<Item, Field extends keyof Item>(
  items: Item[],
  field: Field,
): Map<Item[Field], Item[]> {
  const groups = new Map<Item[Field], Item[]>()
  for (const item of items) addTo(groups, item[field], item)
  return groups
}
