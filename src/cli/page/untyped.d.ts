// The parts in use of the packages that have no types for markdown-it 15.

declare module 'markdown-it-footnote' {
  export default function footnote(md: import('markdown-it').MarkdownIt): void
}

declare module 'markdown-it-github-alerts' {
  export default function alerts(md: import('markdown-it').MarkdownIt): void
}

declare module 'markdown-it-emoji/lib/data/full.mjs' {
  const emoji: Record<string, string>
  export default emoji
}

declare module 'katex/contrib/mhchem'

declare module 'markdown-it-texmath' {
  import type { StateInline } from 'markdown-it'

  type Guard = (source: string, outerSpace: boolean, position: number) => boolean

  export interface Rule {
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
  }
  export default texmath
}
