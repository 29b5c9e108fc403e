import type { Token } from 'markdown-it'
import { STAND_IN } from '../words/characters.js'
import type { HostAdapter } from './adapter.js'
import { FOREIGN_OBJECT } from './elements.js'
import { OpenElements, type ElementRules } from './open-elements.js'
import { followTags, hasOptOutClass } from './raw-html.js'

/** One block's inline tokens as a single string, so that words and addresses can span tokens. */
export interface Prose {
  text: string
  /** The offset in `text` at which each token ends. */
  ends: number[]
}

/** A word that touches one of these tokens runs into it. Other plugins' tokens end the word. */
const WORD_LIKE_TOKEN = /code|math|text_special/

/** Calls `visit` with each `inline` token of a document and the prose in it. */
export function readProse(
  tokens: Token[],
  rules: ElementRules & HostAdapter,
  visit: (children: Token[], prose: Prose) => Token[],
): void {
  const elements = new OpenElements(rules)
  // Apart from `elements`, because the end of an emphasis closes no raw HTML: `*a <kbd>b* c</kbd>`.
  const spans = new OpenElements(rules)

  for (const token of tokens) {
    if (token.type === 'inline' && token.children) {
      elements.shallowest = elements.depth
      token.children = visit(token.children, joinTokens(token.children, elements, spans, rules))
      // What was opened inside the block ends with it.
      elements.closeTo(elements.shallowest)
      spans.closeTo(0)
    } else if (token.nesting) {
      followToken(token, elements)
    } else if (isRawHtml(token)) {
      followTags(token.content, elements)
    }
  }
}

function joinTokens(
  tokens: Token[],
  elements: OpenElements,
  spans: OpenElements,
  { interpolatesCode }: HostAdapter,
): Prose {
  let text = ''
  const ends: number[] = []
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]
    if (token.type === 'text') {
      const isProtected = elements.isProtected || spans.isProtected
      text += isProtected ? hideWords(token.content) : token.content
    } else if (interpolatesCode && token.type === 'code_inline') {
      text += STAND_IN + hideWords(token.content) + STAND_IN
    } else if (token.nesting) {
      followToken(token, spans, isAddressLink(token, tokens[index + 1]))
    } else if (isRawHtml(token)) {
      if (followTags(token.content, elements, { isInline: true })) text += ' '
    } else {
      text += WORD_LIKE_TOKEN.test(token.type) ? STAND_IN : ' '
    }
    ends.push(text.length)
  }
  return { text, ends }
}

/** Braces stay: a template expression may start or end inside protected text. */
function hideWords(text: string): string {
  return text.replace(/[^\s{}]+/g, STAND_IN)
}

function followToken(token: Token, elements: OpenElements, isProtected = false): void {
  // The paragraphs of a tight list are hidden: they make no element.
  if (token.hidden) return
  // In raw text, only its own end tag is a tag.
  if (elements.rawText && (token.nesting > 0 || token.tag !== elements.rawText)) return
  // Other tags keep their case: a plugin's `Title` is a component, not a `title` element.
  const name = token.tag === 'foreignObject' ? FOREIGN_OBJECT : token.tag
  if (token.nesting < 0) return elements.close(name)
  const optsOut = !!token.attrs && hasOptOutClass(`${token.attrGet('class')}`)
  elements.open(name, isProtected || optsOut)
}

function isRawHtml(token: Token): boolean {
  return token.type === 'html_inline' || token.type === 'html_block'
}

/** An automatic link, or one that shows its own address: `[example.de](https://example.de)`. */
function isAddressLink(token: Token, next?: Token): boolean {
  if (token.type !== 'link_open') return false
  const label = next?.content ?? ''
  const address = `${token.attrGet('href')}`
  const slashes = address.indexOf('//')
  const showsAddress = slashes >= 0 && label.includes('.') && address.startsWith(label, slashes + 2)
  return token.info === 'auto' || showsAddress
}
