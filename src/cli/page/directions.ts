// CSS gives each block's text its direction, but cannot move bullets, a quote's bar or columns.
import type { Token } from 'markdown-it'

const LIST = /^(bullet_list|ordered_list|footnote_block)_/
const CONTAINER =
  /^(bullet_list|ordered_list|list_item|footnote|footnote_block|blockquote|table)_(open|close)/
const RIGHT_TO_LEFT = /^[\p{sc=Hebr}\p{sc=Arab}\p{sc=Syrc}\p{sc=Thaa}\p{sc=Nkoo}\p{sc=Adlm}]/u
const WORD = /\p{L}[\p{L}\p{M}]*/gu

interface Container {
  token: Token
  /** Innermost first. */
  around: Container[]
  startsRtl?: boolean
  words: number
  rtlWords: number
}

/** The stylesheet tells a guess by `data-guessed`, and lets an author's `dir` around it win. */
export function guessDirections(tokens: Token[]): void {
  for (const container of countWords(tokens)) {
    const { token, around, words } = container
    const outermost = around.at(-1) ?? container
    if (!outermost.rtlWords) continue
    // An item with only code or numbers takes the direction of the list around it.
    const deciding = words ? container : (around.find((one) => one.words) ?? outermost)
    token.attrSet('dir', isRtl(deciding) ? 'rtl' : 'ltr')
    token.attrSet('data-guessed', '')
  }
}

/** In a list of mostly Persian, an item that starts with "Git" is Persian if any of it is. */
function isRtl(container: Container): boolean {
  const list = [container, container.around[0]].find((one) => one && LIST.test(one.token.type))
  const isInRtlList = !!list && list.rtlWords > list.words / 2
  return container.startsRtl || (isInRtlList && container.rtlWords > 0)
}

function countWords(tokens: Token[]): Container[] {
  const all: Container[] = []
  const open: Container[] = []
  for (const token of tokens) {
    if (CONTAINER.test(token.type) && token.nesting < 0) {
      open.shift()
    } else if (CONTAINER.test(token.type)) {
      const container = { token, around: [...open], words: 0, rtlWords: 0 }
      all.push(container)
      open.unshift(container)
    } else if (open.length && token.children) {
      // Code and math have a direction of their own.
      const shown = token.children.filter(({ type }) => type === 'text' || type === 'softbreak')
      const text = shown.map(({ type, content }) => (type === 'text' ? content : ' ')).join('')
      const areRtl = (text.match(WORD) ?? []).map((word) => RIGHT_TO_LEFT.test(word))
      for (const container of open) {
        container.startsRtl ??= areRtl[0]
        container.words += areRtl.length
        container.rtlWords += areRtl.filter(Boolean).length
      }
    }
  }
  return all
}
