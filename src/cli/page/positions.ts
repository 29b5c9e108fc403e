// markdown-it knows the lines of blocks only. Warnings need those of inline tokens too.
import type { MarkdownIt, Token } from 'markdown-it'

/** For an inline token, how many line ends stand before it in its block. */
const linesDown = new WeakMap<Token, number>()

export function recordPositions({ inline }: MarkdownIt): void {
  inline.State = class extends inline.State {
    #line = 0
    #lineEnd = this.src.indexOf('\n')

    override push(...args: Parameters<InstanceType<MarkdownIt['inline']['State']>['push']>): Token {
      const token = super.push(...args)
      while (this.#lineEnd >= 0 && this.#lineEnd < this.pos) {
        this.#line++
        this.#lineEnd = this.src.indexOf('\n', this.#lineEnd + 1)
      }
      if (this.#line) linesDown.set(token, this.#line)
      return token
    }
  }
}

/** The line in the file, from 1, at which each of a page's tokens starts. */
export function findLines(tokens: Token[]): Map<Token, number> {
  const lines = new Map<Token, number>()
  // A footnote that is written inline has no lines of its own.
  const footnotes = new Map<unknown, number>()
  let line = 1
  for (const token of tokens) {
    if (token.type === 'footnote_open') line = footnotes.get(token.meta?.id) ?? line
    if (token.map) line = token.map[0] + 1
    lines.set(token, line)
    for (const child of token.children ?? []) {
      const own = line + (linesDown.get(child) ?? 0)
      lines.set(child, own)
      if (child.type === 'footnote_ref') footnotes.set(child.meta?.id, own)
    }
  }
  return lines
}
