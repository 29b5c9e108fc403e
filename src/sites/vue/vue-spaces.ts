// Vue drops or shortens white space that stands alone between two tags, and VuePress's search drops
// it too. A mark can leave a space alone like that, so such a space moves into the mark.
import type { Renderer, StateCore, Token } from 'markdown-it'
import { lendLineEnd, takeLeadingSpace } from './rule-spaces.js'

const BLANK = /^[ \t\n\f\r]*$/
/** To Vue an expression is no text, so a space between one and a mark is alone too. */
const EXPRESSION_EDGE = /(?<=\}\})(?=\s+$)|(?=\{\{)(?<=^\s+)/

const SPACES = String.raw`(?:[ \t\n\f\r]|&#0*(?:9|10|32);|&#x0*(?:9|[aA]|20);)+`
const LONE_AFTER_MARK = new RegExp(String.raw`(</[^>]*>)(${SPACES})(?=<|\{\{|$)`, 'g')
const LONE_BEFORE_MARK = new RegExp(String.raw`(?<=^|\}\})(${SPACES})(<[^>]*>)`, 'g')

/** For the HTML of text whose only tags are those of its marks. */
export function keepSpacesInHtml(html: string): string {
  return html.replace(LONE_AFTER_MARK, '$2$1').replace(LONE_BEFORE_MARK, '$2$1')
}

type TokenTest = (token: Token) => boolean

export function spaceKeeper(state: StateCore): () => void {
  // Another plugin's bold has no markup either, but is there already.
  const looksLikeMark: TokenTest = ({ type, markup }) => !markup && type.startsWith('strong_')
  const others = new Set(
    state.tokens.flatMap(({ children }) => children?.filter(looksLikeMark) ?? []),
  )
  return () => keepSpaces(state, (token) => looksLikeMark(token) && !others.has(token))
}

function keepSpaces(state: StateCore, isMarkTag: TokenTest): void {
  const { tokens } = state
  const spacers = new Map<Token, Token>()
  tokens.forEach((token, index) => {
    if (token.type !== 'inline' || !token.children?.some(isMarkTag)) return
    const hasExpression = token.content.includes('{{')
    const pieces = hasExpression
      ? token.children.flatMap((child) => splitAtExpressions(child, state))
      : token.children
    const children = moveSpaces(pieces, state, isMarkTag)
    token.children = children

    // With no paragraph around it, as in a tight list, text touches the line ends of other blocks.
    const before = shownTokenBefore(index, tokens)
    if (before && before.nesting < 1 && isMarkTag(children[0])) {
      children.splice(1, 0, lendLineEnd(before, state))
    }
    if (isMarkTag(children[children.length - 1])) {
      const space = takeSpaceAfter(index, state, spacers)
      if (space) children.splice(-1, 0, createToken(state, 'text', space))
    }
  })
  if (spacers.size) insertSpacers(tokens, spacers)
}

/** Skips a tight list's hidden paragraph tag. */
function shownTokenBefore(index: number, tokens: Token[]): Token | undefined {
  return tokens[index - 1]?.hidden ? tokens[index - 2] : tokens[index - 1]
}

/** Takes the white space that would follow the inline token at `index`. */
function takeSpaceAfter(index: number, state: StateCore, spacers: Map<Token, Token>): string {
  const after = state.tokens.at(index + 1)
  if (!after) return ''
  if (after.hidden) return takeSpaceBefore(index + 2, state, spacers)
  return takeLeadingSpace(index + 1, state)
}

/** Puts each spacer before its block. In place, since the caller may hold the list already. */
function insertSpacers(tokens: Token[], spacers: Map<Token, Token>): void {
  for (const token of tokens.splice(0)) {
    const spacer = spacers.get(token)
    if (spacer) tokens.push(spacer)
    tokens.push(token)
  }
}

function moveSpaces(tokens: Token[], state: StateCore, isMarkTag: TokenTest): Token[] {
  const result: Token[] = []
  const add = (token: Token): number => result.push(token)
  let start = 0
  while (start < tokens.length) {
    let end = start
    while (end < tokens.length && isBlank(tokens[end], state)) end++
    const spaces = tokens.slice(start, end)
    const before = result.at(-1)
    const after = tokens.at(end)
    start = end + 1

    const followsMark = before && isMarkTag(before) && before.nesting < 0
    const precedesMark = after && isMarkTag(after) && after.nesting > 0
    if (followsMark && !isText(after, /^\{\{/)) {
      // `<b>a</b> <i>` becomes `<b>a </b><i>`.
      result.pop()
      spaces.forEach(add)
      add(before)
      if (after) add(after)
    } else if (precedesMark && !isText(before, /\}\}$/)) {
      // `</i> <b>a` becomes `</i><b> a`.
      add(after)
      // A break's own HTML ends with a line end.
      if (before?.type.endsWith('break')) add(lendLineEnd(before, state))
      spaces.forEach(add)
    } else {
      spaces.forEach(add)
      if (after) add(after)
    }
  }
  return result
}

function splitAtExpressions(token: Token, state: StateCore): Token | Token[] {
  if (token.type !== 'text' || !EXPRESSION_EDGE.test(token.content)) return token
  return token.content.split(EXPRESSION_EDGE).map((text) => createToken(state, 'text', text))
}

function isText(token: Token | undefined, expression: RegExp): boolean {
  return token?.type === 'text' && !expression.test(token.content)
}

function isBlank(token: Token, { md, env }: StateCore): boolean {
  if (token.type === 'softbreak') return !md.options.breaks
  if (token.type !== 'text') return false
  if (!/^\s*&\S*;\s*$/.test(token.content)) return BLANK.test(token.content)
  // VitePress leaves entities in the text, and its rule does not escape them.
  const html: unknown = md.renderer.rules.text?.([token], 0, md.options, env, md.renderer)
  return typeof html === 'string' && BLANK.test(md.utils.unescapeAll(html))
}

/** Takes from the block at `index` the white space that its HTML would start with. */
function takeSpaceBefore(index: number, state: StateCore, spacers: Map<Token, Token>): string {
  const block = state.tokens.at(index)
  if (block?.type === 'html_block') {
    const [space] = /^[ \t]*/.exec(block.content) as string[]
    block.content = block.content.slice(space.length)
    return space
  }
  if (!block || !startsNewLine(block, state.md.renderer)) return ''
  // The renderer starts a new line only directly after a hidden token.
  spacers.set(block, createToken(state, 'html_inline', ''))
  return '\n'
}

function startsNewLine({ type, nesting, block, hidden }: Token, { rules }: Renderer): boolean {
  if (!block || hidden) return false
  const isStockStartTag = nesting > 0 && !rules[type]
  return isStockStartTag || type === 'hr'
}

function createToken({ Token }: StateCore, type: string, content: string): Token {
  return Object.assign(new Token(type, '', 0), { content })
}
