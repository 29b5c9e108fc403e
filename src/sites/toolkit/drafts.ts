// For hosts whose other plugins rewrite HTML. One that redacts a word would miss it inside a mark,
// so they all get plain HTML. We render a marked draft on the side, and copy its marks at the end.
import type { MarkdownIt } from 'markdown-it'
import type { HostHooks } from '../../plugin/hooks.js'
import type { Settings } from '../../plugin/options.js'
import { bionicWith } from '../../plugin/plugin.js'
import { markPattern } from '../../plugin/strip.js'
import { EDGE, isWord } from './runs.js'

export interface DraftSource {
  markdown: string
  /** What the host would give markdown-it. */
  env: Record<string, unknown>
  /** The page's `bionic` value, and its name for errors. */
  choice: { bionic: unknown; path: unknown }
}

/** Gives a page's HTML with an `EDGE` on both sides of each prefix. */
export type Drafter = (source: DraftSource) => string

const DRAFT_MARKS = { tag: 'b', className: 'bionic-draft' }

/** Installs the plugin so that it marks only the renders of the function that is returned. */
export function createDrafter(md: MarkdownIt, settings: Settings, hooks?: HostHooks): Drafter {
  const mark = markPattern(DRAFT_MARKS.tag, DRAFT_MARKS.className)
  let drafted: DraftSource | undefined
  const pageEnv = (): unknown => drafted?.choice ?? { bionic: false }
  bionicWith({ ...hooks, pageEnv }, md, { ...settings, ...DRAFT_MARKS })

  return (source) => {
    drafted = source
    try {
      return md
        .render(source.markdown, source.env)
        .replace(mark, (_mark, _name, text: string) => (isWord(text) ? EDGE + text + EDGE : text))
    } finally {
      drafted = undefined
    }
  }
}
