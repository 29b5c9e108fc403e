// For hosts whose other plugins rewrite HTML. One that redacts a word would miss it inside a mark,
// so they all get plain HTML. We parse a marked draft on the side, and copy its marks at the end.
import type { MarkdownIt, Token } from 'markdown-it'
import { escapeHtml } from '../../common/escape.js'
import type { Stretch } from '../../common/stretch.js'
import type { HostAdapter } from '../../plugin/adapter.js'
import type { Settings } from '../../plugin/options.js'
import { bionicWith } from '../../plugin/plugin.js'
import { readWords, type HtmlWord } from './html-words.js'
import type { Choice } from './per-page.js'

export interface DraftSource {
  markdown: string
  /** What the host would give markdown-it. */
  env: Record<string, unknown>
  choice: Choice
}

/** Gives a page's words, with their marks. */
export type Drafter = (source: DraftSource) => HtmlWord[]

const DRAFT_MARKS = { tag: 'b', className: 'bionic-draft' }

/** Installs the plugin so that it marks only the parses of the function that is returned. */
export function createDrafter(md: MarkdownIt, settings: Settings, adapter?: HostAdapter): Drafter {
  let drafted: DraftSource | undefined
  const pageEnv = (): unknown => drafted?.choice ?? { bionic: false }
  bionicWith({ ...adapter, pageEnv }, md, { ...settings, ...DRAFT_MARKS })

  return (source) => {
    drafted = source
    try {
      const tokens = withoutRendering(md, () => md.parse(source.markdown, source.env))
      const [html, marks] = outline(tokens)
      return addMarks(readWords(html, { ...settings, ...adapter }), marks)
    } finally {
      drafted = undefined
    }
  }
}

/**
 * Renderer rules and wrappers have side effects: they fill caches and write files. Some plugins
 * render during the parse, as for an excerpt, so each way to render gives nothing meanwhile.
 */
function withoutRendering(md: MarkdownIt, parse: () => Token[]): Token[] {
  const restorers = [md, md.renderer].flatMap((owner) => [
    silence(owner, 'render'),
    silence(owner, 'renderInline'),
  ])
  try {
    return parse()
  } finally {
    for (const restore of restorers) restore()
  }
}

/** Makes a method give nothing. Returns a function that undoes this. */
function silence(owner: object, name: string): () => void {
  const own = Object.getOwnPropertyDescriptor(owner, name)
  Object.defineProperty(owner, name, { value: () => '', configurable: true, writable: true })
  return () => {
    if (own) Reflect.defineProperty(owner, name, own)
    else Reflect.deleteProperty(owner, name)
  }
}

/** The text and the bare tags of `tokens` as HTML, and where the marks are in that. */
function outline(tokens: Token[]): [html: string, marks: Stretch[]] {
  const marks: Stretch[] = []
  let html = ''
  let markStart: number | undefined
  function add(token: Token): void {
    if (token.type === 'inline') {
      token.children?.forEach(add)
    } else if (token.type === 'strong_open' && token.attrGet('class') === DRAFT_MARKS.className) {
      markStart = html.length
    } else if (token.type === 'strong_close' && markStart !== undefined) {
      marks.push([markStart, html.length])
      markStart = undefined
    } else {
      html += outlineToken(token)
    }
  }
  tokens.forEach(add)
  return [html, marks]
}

function outlineToken({ type, tag, nesting, content, block, hidden }: Token): string {
  if (type === 'text') return escapeHtml(content)
  if (type === 'softbreak') return '\n'
  if (type === 'html_inline' || type === 'html_block') return content
  if (hidden) return ''
  if (nesting && tag) return `<${nesting < 0 ? '/' : ''}${tag}>`
  return block ? '<hr>' : '<wbr>'
}

function addMarks(words: HtmlWord[], marks: Stretch[]): HtmlWord[] {
  let next = 0
  for (const word of words) {
    const { start, text } = word
    while (next < marks.length && marks[next][1] <= start + text.length) {
      const [from, to] = marks[next]
      next++
      if (from < start) continue
      word.marks ??= []
      word.marks.push([from - start, to - start])
    }
  }
  return words
}
