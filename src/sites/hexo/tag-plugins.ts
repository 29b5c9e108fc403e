// Hexo takes each `{% tag %}` out of a post, and the tag's plugin renders its body apart.
import { addTo } from '../../common/groups.js'
import type { HtmlWord } from '../toolkit/html-words.js'

const FENCE = /^[ \t]*(```|~~~)[^]*?^[ \t]*\1/.source
const CODE_SPAN = '`[^`\\n]*`'
const TAG = String.raw`\{%-?\s*(\w+)(?:(?!\{%|%\})[^])*%\}`
const CODE_OR_TAG = new RegExp(`${FENCE}|${CODE_SPAN}|${TAG}`, 'gm')

/** The bodies of these are no prose, though their words may come back in the page. */
const NO_PROSE = /math|tex$|formula|equation|code|mermaid|chart|uml|viz|wavedrom/i
/** Parts the text on its two sides, as the tag's output will. */
const OBJECT = '\ufffc'
/** How far beside a tag we look for a line's edge. No limit would make a long line quadratic. */
const MOST_SPACES = 80

interface Tag {
  name: string
  start: number
  end: number
  /** The index of its end tag. */
  closer?: number
}

/** The words of a post, with those of its tags' bodies in their places. */
export function draftWithTags(source: string, draft: (markdown: string) => HtmlWord[]): HtmlWord[] {
  const tags = findTags(source)
  const bodies = new Map<string, HtmlWord[]>()
  let markdown = ''
  let copied = 0
  for (let index = 0; index < tags.length; index++) {
    const { name, start, end, closer = index } = tags[index]
    const body = source.slice(end, tags[closer].start)
    const isFirstOnLine = startsLine(source, start)
    const isBlock = isFirstOnLine || body.includes('\n')
    const holdsProse = !!body && !NO_PROSE.test(name)
    markdown += source.slice(copied, start)
    copied = tags[closer].end
    index = closer

    if (name === 'raw' && !body.includes('\n')) {
      markdown += body
    } else if (isBlock && holdsProse) {
      // A word that starts with a digit gets no mark, and `saccade` does not count it.
      const placeholder = `0tag${index}`
      bodies.set(placeholder, draftWithTags(dedent(body), draft))
      markdown += `${OBJECT}${placeholder}${OBJECT}`
    } else {
      // Alone on its line, Hexo's own comment ends the paragraph above it.
      const isAlone = isFirstOnLine && endsLine(source, copied)
      if (!isAlone) markdown += OBJECT
    }
  }
  const words = draft(markdown + source.slice(copied))
  return bodies.size ? spliceBodies(words, bodies) : words
}

function startsLine(source: string, offset: number): boolean {
  return /(^|\n)[ \t>]*$/.test(source.slice(Math.max(offset - MOST_SPACES, 0), offset))
}

function endsLine(source: string, offset: number): boolean {
  return /^[ \t\r]*\n/.test(source.slice(offset, offset + MOST_SPACES))
}

function findTags(source: string): Tag[] {
  const tags: Tag[] = []
  const open = new Map<string, Tag[]>()
  for (const { 0: text, 2: name, index } of source.matchAll(CODE_OR_TAG)) {
    if (!name) continue
    const tag = { name, start: index, end: index + text.length }
    const opener = name.startsWith('end') && open.get(name.slice('end'.length))?.pop()
    if (opener) opener.closer = tags.length
    else addTo(open, name, tag)
    tags.push(tag)
  }
  return tags
}

/** Hexo does the same, so an indented body is no code block. */
function dedent(body: string): string {
  const indents = body.match(/^[ \t]*(?=\S)/gm) ?? []
  const least = indents.reduce((least, { length }) => Math.min(least, length), body.length)
  return body.replace(/^[ \t]+/gm, (indent) => indent.slice(least))
}

function spliceBodies(words: HtmlWord[], bodies: Map<string, HtmlWord[]>): HtmlWord[] {
  // A body cuts the block around it in two, so the words after it get a block of their own.
  let cut: { block: HtmlWord['block']; rest: HtmlWord['block'] } | undefined
  return words.flatMap((word) => {
    const body = bodies.get(word.text)
    if (body) {
      cut = { block: word.block, rest: { tag: word.block.tag } }
      return body
    }
    return word.block === cut?.block ? { ...word, block: cut.rest } : word
  })
}
