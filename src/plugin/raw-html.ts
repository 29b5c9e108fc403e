// Reads raw HTML as a browser's tokenizer does. The main entry may import no parser.
import { matchAt } from '../common/match-at.js'
import type { Stretch } from '../common/stretch.js'
import { OPT_OUT_CLASS, VOID, WORD_BREAKS } from './elements.js'
import { COMMENT, OpenElements, type ElementRules } from './open-elements.js'

const SPACE = String.raw`\t\n\f\r `
const TAG_START = `<(/?)([a-z][^${SPACE}/>]*)`
const COMMENT_START = '<!--(?!-?>)'
/** A doctype, an empty comment, or something else that a browser skips. */
const OTHER_MARKUP = '<[!?/][^>]*>?'
const NAME = `[^${SPACE}/>][^${SPACE}/>=]*`
// An unclosed quote takes the rest of the text, so that nothing is searched twice.
const VALUE = `"[^"]*"?|'[^']*'?|[^${SPACE}>]*`

const MARKUP = new RegExp(`${TAG_START}|(${COMMENT_START})|${OTHER_MARKUP}`, 'gi')
const ATTRIBUTE = new RegExp(`[${SPACE}/]*(${NAME})(?:[${SPACE}]*=[${SPACE}]*(${VALUE}))?`, 'y')
const TAG_END = new RegExp(`[${SPACE}/]*>?`, 'y')

interface Attributes {
  optsOut: boolean
  closesItself: boolean
  /** The offset after the tag. */
  end: number
}

interface Context {
  /** The HTML stands within a paragraph or the like. */
  isInline?: boolean
  /** Gets each stretch of text that is not protected. */
  onProse?: (start: number, end: number) => void
}

/** Opens and closes elements as the tags in `html` do, and returns whether they end a word. */
export function followTags(
  html: string,
  elements: OpenElements,
  { isInline, onProse }: Context = {},
): boolean {
  let endsWord = false
  let position = 0
  while (position < html.length) {
    if (elements.rawText) {
      position = skipRawText(html, position, elements)
      continue
    }
    const match = matchAt(MARKUP, html, position)
    if (!elements.isProtected) onProse?.(position, match?.index ?? html.length)
    if (!match) break
    position = MARKUP.lastIndex

    const [, slash, tag, comment] = match
    if (comment) elements.open(COMMENT, true)
    if (!tag) continue
    const [name, isComponent] = elements.identify(tag)
    const { optsOut, closesItself, end } = readAttributes(html, position)
    position = end
    // An inline component may read its slot as a string.
    if (!slash) elements.open(name, optsOut || (isComponent && !!isInline))
    // `<Tag />` closes itself, as Vue has it.
    if (slash || closesItself || VOID.has(name)) elements.close(name)
    const standsForContent = closesItself && name !== 'wbr'
    if (WORD_BREAKS.has(name) || standsForContent) endsWord = true
  }
  return endsWord
}

/** Where the text of `html` stands that is not protected. */
export function findProse(html: string, rules: ElementRules): Stretch[] {
  const stretches: Stretch[] = []
  followTags(html, new OpenElements(rules), {
    onProse: (start, end) => stretches.push([start, end]),
  })
  return stretches
}

export function hasOptOutClass(classes: string): boolean {
  return OPT_OUT_CLASS.test(classes)
}

function readAttributes(html: string, start: number): Attributes {
  let classes: string | undefined
  let position = start
  for (;;) {
    const [attribute, name, value = ''] = matchAt(ATTRIBUTE, html, position) ?? []
    if (!attribute) break
    position += attribute.length
    // Of two attributes with one name, the first counts.
    if (name.toLowerCase() === 'class') classes ??= unquote(value)
  }
  const ending = matchAt(TAG_END, html, position)?.[0] ?? ''
  return {
    optsOut: hasOptOutClass(classes ?? ''),
    closesItself: ending.endsWith('/>'),
    end: position + ending.length,
  }
}

function unquote(value: string): string {
  return /^["']/.test(value) ? value.slice(1, -1) : value
}

/** Closes the open comment or raw text if it ends in `html`. Returns the offset to go on from. */
function skipRawText(html: string, start: number, elements: OpenElements): number {
  const name = elements.rawText as string
  const closer = name === COMMENT ? /--!?>/g : new RegExp(`</${name}(?=[${SPACE}/>])`, 'gi')
  if (name === 'plaintext' || !matchAt(closer, html, start)) return html.length
  elements.close(name)
  return name === COMMENT ? closer.lastIndex : readAttributes(html, closer.lastIndex).end
}
