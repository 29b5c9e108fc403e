import { fail, reject } from '../common/checks.js'
import { escapeHtml, escapePattern } from '../common/escape.js'
import type { Stretch } from '../common/stretch.js'
import { LETTER, kindAt } from '../words/characters.js'
import { DEFAULTS, resolveOptions, type BionicOptions } from './options.js'

/** Those of the plugin and of sites. */
const BOLD_TAGS = 'strong|b'
/** With that of sites with `assets`. */
export const DEFAULT_TAGS = `${BOLD_TAGS}|span`

/**
 * Takes the marks out of rendered HTML, for feeds and excerpts. Pass the plugin's options if they
 * set `tag` or `className`; without a `tag`, the marks of every default go.
 */
export function stripBionic(html: string, options?: BionicOptions): string {
  if (typeof html !== 'string') reject('html', html, 'a string')
  const { tag, className } = resolveOptions(options)
  if (!className && tag === 'strong') fail("marks with no className look like the author's bold")
  const names = options?.tag ?? markTagsIn(html, className, markPattern(DEFAULT_TAGS, className))
  return html.replace(markPattern(names, className), '$2')
}

/**
 * The marks' tags, for a caller that names none. `anyMark` matches those of all `DEFAULT_TAGS`.
 * Authors may use a site's own class too, so its spans are marks only if one looks like a mark.
 */
export function markTagsIn(html: string, className: string, anyMark: RegExp): string {
  if (className === DEFAULTS.className) return DEFAULT_TAGS
  for (const match of html.matchAll(anyMark)) {
    const [element, name, content] = match
    if (name !== 'span' || !(kindAt(content, 0) & LETTER)) continue
    const endsInsideWord = kindAt(html, match.index + element.length) & LETTER
    if (endsInsideWord || content.length <= DEFAULTS.shortWords) return DEFAULT_TAGS
  }
  return BOLD_TAGS
}

/**
 * Takes out each match of a `markPattern` that is not in one of the stretches that `find` gives, in
 * order, for the HTML with no marks. That is the one to read: a mark in an attribute breaks its tag.
 */
export function keepMarksIn(
  html: string,
  pattern: RegExp,
  find: (plain: string) => Stretch[],
): string {
  const stretches = find(html.replace(pattern, '$2'))
  let next = 0
  let removed = 0
  return html.replace(pattern, (mark, _name, content: string, offset: number) => {
    // A renderer rule may have put tags in the mark, so go by where its text starts.
    const start = offset - removed + content.search(/(?<=^|>)[^<]|$/)
    removed += mark.length - content.length
    while (next < stretches.length && stretches[next][1] <= start) next++
    const isInStretch = next < stretches.length && stretches[next][0] <= start
    return isInStretch ? mark : content
  })
}

/** Matches a mark. Its groups are the element's name and its content. */
export function markPattern(names: string, className: string): RegExp {
  const value = classPattern(className, (text) => `(?:${escapeHtml(text)}|${escapePattern(text)})`)
  // A minifier may change or drop the quotes.
  const attribute = className && ` class=["']?${value}["']?`
  // A renderer rule may put tags inside a mark, but never the mark's own, nor another mark.
  const content = String.raw`[^<]*(?:<(?!/?\1[ >]|(?:${names})${attribute}>)[^<]*)*`
  return new RegExp(String.raw`<(${names})${attribute}>(${content})</\1>`, 'g')
}

/**
 * A pattern's source for the value of the mark's class, whose names a minifier may have sorted.
 * `spell` gives the source for a character that may be escaped.
 */
export function classPattern(className: string, spell: (character: string) => string): string {
  const names = className.match(/\S+/g) ?? []
  const sources = names.map((name) => escapePattern(name).replace(/[&<>"]/g, spell))
  return String.raw`\s*(?:(?:${sources.join('|')})\s*){${names.length}}`
}
