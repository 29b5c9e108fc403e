// The parts in use of two packages that have no types for markdown-it 15.

declare module 'markdown-it-footnote' {
  export default function footnote(md: import('markdown-it').MarkdownIt): void
}

declare module 'markdown-it-texmath' {
  import type { StateBlock, StateInline } from 'markdown-it'

  type Guard = (source: string, outerSpace: boolean, position: number) => boolean

  interface Rule {
    name: string
    tag: string
    rex: RegExp
    pre?: Guard
    post?: Guard
  }

  const texmath: {
    $_pre: Guard
    $_post: Guard
    inline(rule: Rule): (state: StateInline, silent: boolean) => boolean
    block(rule: Rule): (state: StateBlock, start: number, end: number, silent: boolean) => boolean
  }
  export default texmath
}
