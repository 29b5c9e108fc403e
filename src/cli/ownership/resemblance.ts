// Whether a file looks like one of the command's pages or fragments. That is enough to overwrite it
// with its post's page, but not to remove it.
import { escapeHtml } from '../../common/escape.js'
import type { Settings } from '../../plugin/options.js'
import type { PageArguments } from '../page/convert.js'
import { attributeOf, readNodes } from '../page/html-nodes.js'
import { GENERATOR } from '../page/template.js'

/** The pages of version 0.1 may name no generator. All have this start and these styles. */
const FIRST_TEMPLATE = [
  /^<!doctype html>\n<html[^\n]* dir="[^"]*">\n<head>\n<meta charset="utf-8">\n/,
  /:root\{color-scheme:light dark;--text: #1f2124;--paper: #fdfcfa;--tint: #f1efeb;/,
]
const DOCUMENT_TAG = /<(!doctype|html|head|body)[\s>]/i
const RENDERED_START = /^<(p|h\d|[ou]l|pre|blockquote|table|hr|div)[\s>]/
const HEAD = /^[^]*?<\/head>/
const SCRIPT_TEXT = /(?<=<script>)[^]*?(?=<\/script>)/g
/** Longer where git has also followed a rename. */
const CONFLICT_MARKER = /^(<{7,}|\|{7,}|={7,}|>{7,})( .*)?\n/gm
/** Up to version 0.4, a footnote's second citation was `[1:1]`. */
const CITATION_COUNT = /:\d+(?=\]<\/a><\/sup>)/g
/** What a post can hold without any mark. */
const UNMARKED_ELEMENTS = /<(pre|code|strong|b|th|math|svg)[\s>][^]*?(<\/\1>|$)|<[^>]*>?|&\w+;/g

/** `rendered` is what the command makes of the post that this file would belong to, if that is known. */
export function looksOurs(file: string, output: PageArguments, rendered?: string): boolean {
  const text = file.replace(CONFLICT_MARKER, '')
  if (!text.trim() || hasClearSign(text, output)) return true
  return output.fragment && isFragment(text) && mayBeUnmarked(text, output.settings, rendered)
}

/** A page names its generator. A fragment has no head for that, so it is known by its marks. */
export function hasClearSign(text: string, { settings }: PageArguments): boolean {
  return isOwnPage(text) || (isFragment(text) && hasMarks(text, settings))
}

export function hasConflict(text: string): boolean {
  return /^<{7,} /m.test(text)
}

/** Whether two pages or fragments have the same words and tags, whatever their marks and addresses. */
export function showTheSame(...texts: [string, string]): boolean {
  const [one, other] = texts.map((text) => text.replace(HEAD, ''))
  return wordsOf(one) === wordsOf(other) && tagsOf(one) === tagsOf(other)
}

export function haveLikeHeads(...pages: [string, string]): boolean {
  const [one, other] = pages.map((page) => HEAD.exec(page)?.[0].replace(SCRIPT_TEXT, '') ?? '')
  return tagsOf(one) === tagsOf(other)
}

/** For a file with no post behind it. A site of pages may have fragments of its own. */
export function looksLeftOver(text: string, output: PageArguments): boolean {
  return output.fragment ? hasClearSign(text, output) : isOwnPage(text)
}

function mayBeUnmarked(text: string, settings: Settings, rendered?: string): boolean {
  const isRendered = RENDERED_START.test(text) && text.endsWith('>\n')
  // It had nothing to mark, such as only code.
  if (isRendered && !/\p{L}/u.test(text.replace(UNMARKED_ELEMENTS, ''))) return true
  if (rendered === undefined) return false
  // The post has gained marks or paragraphs since.
  if (showTheSame(text, rendered) || rendered.includes(text.trim())) return true
  // The post opts out, or is only raw HTML, and so leaves no other sign than how it starts.
  return !hasMarks(rendered, settings) && (isRendered || firstTagOf(text) === firstTagOf(rendered))
}

function wordsOf(html: string): string {
  return html.replace(CITATION_COUNT, '').replace(/<[^<>]*>|\s/g, '')
}

/** The names of the start tags, without those that marks may have. */
function tagsOf(html: string): string {
  return html.match(/<(?!(?:strong|b|span)\b)[a-z][\w-]*/gi)?.join('') ?? ''
}

function firstTagOf(html: string): string | undefined {
  return /<[^\s>]+/.exec(html)?.[0]
}

function isFragment(text: string): boolean {
  return text.trimStart().startsWith('<') && !DOCUMENT_TAG.test(text.slice(0, 2000))
}

function isOwnPage(text: string): boolean {
  const head = text.slice(0, text.search(/<style|<body|$/i))
  const namesUs = readNodes(head).elements.some(
    ([element]) =>
      element.tagName === 'meta' &&
      attributeOf(element, 'name') === 'generator' &&
      attributeOf(element, 'content') === GENERATOR,
  )
  return namesUs || FIRST_TEMPLATE.every((sign) => sign.test(text))
}

function hasMarks(html: string, { tag, className }: Settings): boolean {
  const classes = ['bionic', className]
    .filter(Boolean)
    .map((name) => ` class="${escapeHtml(name)}">`)
  if (classes.some((attribute) => html.includes(attribute))) return true
  // With no class or another one, marks show by how many words they cut in two.
  const cuts = html.match(new RegExp(`\\p{L}</(?:strong|b|${tag})>\\p{L}`, 'gu'))?.length ?? 0
  const words = html.replace(UNMARKED_ELEMENTS, '').match(/\p{L}+/gu)?.length ?? 0
  return cuts > words / 8
}
