import type { Settings } from '../../plugin/options.js'
import { copyMarks, countMarked } from '../toolkit/copy-marks.js'
import type { Drafter } from '../toolkit/drafts.js'
import { readWords, writeMarks, type HtmlWord } from '../toolkit/html-words.js'
import type { Choice } from '../toolkit/per-page.js'
import type { Post } from './hexo-api.js'
import { draftWithTags } from './tag-plugins.js'

/** Marks the post's content where it stands in the finished `html` of its page. */
export function markPostPage(
  html: string,
  post: Post,
  draft: Drafter,
  choice: Choice,
  settings: Settings,
): string {
  const drafted = draftWithTags(post._content, (markdown) =>
    draft({ markdown, env: { postPath: post.full_source }, choice }),
  )
  if (!countMarked(drafted)) return html

  // By way of the content, so that a theme's copy of a locked post's text stays plain.
  const content = readWords(post.content, settings)
  const marks = new Map(copyMarks(drafted, content).map(({ start, marks }) => [start, marks]))
  for (const word of content) word.marks = marks.get(word.start)
  const shown = narrowToContent(readWords(html, settings), html, post.content)
  const found = copyMarks(content, shown)
  // A few words could be the theme's own, on a page that does not show the content.
  return countMarked(found) * 2 >= countMarked(content) ? writeMarks(html, found, settings) : html
}

/** Most themes show the content byte for byte, and below any description that repeats it. */
function narrowToContent(words: HtmlWord[], html: string, content: string): HtmlWord[] {
  const from = html.lastIndexOf(content)
  const inside = words.filter(({ start }) => start >= from && start < from + content.length)
  return from >= 0 && inside.length ? inside : words
}
