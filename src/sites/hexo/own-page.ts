import type { Settings } from '../../plugin/options.js'
import type { Drafter } from '../toolkit/drafts.js'
import { matchDraft, readRuns, writeMarks, type Run } from '../toolkit/runs.js'

/** A post or a page of Hexo's. */
export interface Post {
  path: string
  source: string
  full_source: string
  /** Its Markdown. */
  _content: string
  /** Its HTML, as the filters have left it. */
  content: string
  bionic?: unknown
}

const TAG = String.raw`\{%(?:(?!\{%).)*?%\}`
const TAG_LINE = new RegExp(String.raw`^[ \t]*${TAG}[ \t]*$`, 'gm')
/** With its body if that ends on the same line, as a formula's does. */
const INLINE_TAG = new RegExp(String.raw`${TAG}(?:(?:(?!\{%).)*\{%-?\s*end\w+\s*-?%\})?`, 'g')

/** Marks the post's content where it stands in the finished `html` of its page. */
export function markOwnPage(html: string, post: Post, draft: Drafter, settings: Settings): string {
  const marked = draft({
    // The body of a tag plugin is mostly Markdown. Where it is not, the page has no such text.
    markdown: post._content.replace(TAG_LINE, '').replace(INLINE_TAG, '<wbr>'),
    env: { postPath: post.full_source },
    choice: { bionic: post.bionic, path: post.source },
  })
  const content = matchDraft(post.content, marked, settings)
  const page = readRuns(html, settings)
  const offset = findOffset(content, page)
  const found = content.flatMap(({ text, marked }, index) => {
    const run = page[index + offset] as Run | undefined
    return run?.text === text ? { ...run, marked } : []
  })
  // A few runs could be the theme's own, on a page that does not show the content.
  return found.length * 2 >= content.length ? writeMarks(html, found, settings) : html
}

/** How many of the page's runs come before the content: the count that most of its texts agree on. */
function findOffset(content: Run[], page: Run[]): number {
  const places = new Map(content.map(({ text }, index) => [text, index]))
  const votes = new Map<number, number>()
  let best = 0
  page.forEach(({ text }, index) => {
    const place = places.get(text)
    if (place === undefined) return
    const count = (votes.get(index - place) ?? 0) + 1
    votes.set(index - place, count)
    if (count > (votes.get(best) ?? 0)) best = index - place
  })
  return best
}
