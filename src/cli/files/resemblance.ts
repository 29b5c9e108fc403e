// Whether a file looks like one of the command's pages or fragments. That is enough to overwrite it
// with its post's page, but not to remove it.
import { escapeHtml } from '../../common/escape.js'
import type { Settings } from '../../plugin/options.js'
import { attributeOf, readNodes } from '../document/html-nodes.js'
import { GENERATOR } from '../document/template.js'

/** The pages of version 0.1 may name no generator. All have this start and these styles. */
const FIRST_TEMPLATE = [
  /^<!doctype html>\n<html[^\n]* dir="[^"]*">\n<head>\n<meta charset="utf-8">\n/,
  /:root\{color-scheme:light dark;--text: #1f2124;--paper: #fdfcfa;--tint: #f1efeb;/,
]
const DOCUMENT_TAG = /<(!doctype|html|head|body)[\s>]/i
/** What a post can hold without any mark. */
const UNMARKED_ELEMENTS = /<(pre|code|strong|b|th|math|svg)[\s>][^]*?(<\/\1>|$)|<[^>]*>?|&\w+;/g

export interface Output {
  settings: Settings
  fragment: boolean
}

/** `rendered` is what the command makes of the post that this file would belong to, if that is known. */
export function looksOurs(
  text: string,
  { settings, fragment }: Output,
  rendered?: string,
): boolean {
  if (!text.trim() || isOwnPage(text)) return true

  // A fragment has no head for a generator tag, so it is known by its marks and its shape.
  if (!isFragment(text)) return false
  if (hasMarks(text, settings)) return true
  if (!fragment) return false
  const unmarked = (html = ''): string => html.replace(/<[^<>]*>|\s/g, '')
  if (text.endsWith('>\n') && unmarked(text) === unmarked(rendered)) return true
  const isRendered =
    /^<(p|h\d|[ou]l|pre|blockquote|table|hr|div)[\s>]/.test(text) && text.endsWith('>\n')
  const needsNoMarks = !/\p{L}/u.test(text.replace(UNMARKED_ELEMENTS, ''))
  // A post that opts out leaves no other sign than that.
  const optsOut = rendered !== undefined && !hasMarks(rendered, settings)
  return isRendered && (needsNoMarks || optsOut)
}

/** For a file with no post behind it, which needs a clear sign. */
export function looksLeftOver(text: string, { settings, fragment }: Output): boolean {
  return isOwnPage(text) || (fragment && isFragment(text) && hasMarks(text, settings))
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
