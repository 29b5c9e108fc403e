// Tells lines that are meant as fields from prose, where no parser can.
import { isLoneObject } from './json.js'

const WORD = String.raw`[\p{L}\w$][\p{L}\p{M}\w.-]*`
const KEY = String.raw`(?:${WORD}|"[^"\n]*"|'[^'\n]*')`
const TIME_OF_DAY = /^[ \t]*\d+:\d/

/** Also with no space after the colon, with a wide colon, or in TOML's form. */
const FIELD = new RegExp(
  String.raw`^[ \t]*(?:${KEY}[ \t]*:(?!//)|\w+：|[\w.-]+[ \t]*=[ \t]*["'[\d{tf])`,
  'u',
)
const FIELD_OF_WORDS = new RegExp(String.raw`^${WORD}(?: ${WORD}){1,3}:(?![\d/])`, 'u')
const STARTS_AS_KEY = /^[\p{Ll}_$"']/u
/** Names that no chat or list of notes would have. With a capital, they are also a byline's. */
const WELL_KNOWN = ['title', 'date', 'layout', 'author', 'aliases']
/** These say that a post is private, so they count in any letter case. */
const PRIVATE = ['draft', 'password']
const NAME = /^[ \t]*["']?(\w+)["']?\s*[:：=]/
const CODE_FENCE = /^(?:```|~~~)/m
const DATAVIEW_FIELD = /^[^:]*::/
const JSON_START = /^\{\s*("|$)/
const TOML_TABLE = /^\[+[\w.-]+\]+\s*$/
const COMMENT_LINES = /^[ \t]*#.*\n/gm
const BLANK_LINES = /\n(?:[ \t]*\n)+/

export function isField(line: string): boolean {
  return !TIME_OF_DAY.test(line) && (FIELD.test(line) || FIELD_OF_WORDS.test(line))
}

/** A sentence such as "Note: …" starts with a capital, and seldom has a second like it. */
export function looksLikeFields(text: string): boolean {
  const [first, ...others] = firstParagraph(text)
  if (JSON_START.test(first)) return true
  if (TOML_TABLE.test(first)) return others.some(isField)
  return isField(first) && (STARTS_AS_KEY.test(first) || others.some(isField))
}

/** For text between two exact fences: one field in its first paragraph is enough. */
export function mayBeFields(text: string): boolean {
  if (isField(text) || looksLikeFields(text) || isLoneObject(text)) return true
  return firstParagraph(text).some((line) => FIELD.test(line))
}

/** A title is on the page anyway, and alone it may well be a heading or a line of text. */
export function isJustTitle(text: string): boolean {
  const [first, ...others] = firstParagraph(text)
  return first.startsWith('title: ') && !others.some(isField)
}

/** Whether `text` starts with two or more fields, and one of them has a well-known name. */
export function hasWellKnownFields(text: string): boolean {
  return leadingNames(text).some((name) => WELL_KNOWN.includes(name) || isPrivate(name))
}

export function hasPrivateField(text: string): boolean {
  return leadingNames(text).some(isPrivate)
}

function isPrivate(name: string): boolean {
  return PRIVATE.includes(name.toLowerCase())
}

/** The names of the fields that `text` starts with, if there are two or more. */
function leadingNames(text: string): string[] {
  const [aboveCode] = text.split(CODE_FENCE, 1)
  const paragraphs = paragraphsOf(aboveCode)
  const firstProse = paragraphs.findIndex(isProse)
  const lines = paragraphs.slice(0, firstProse < 0 ? undefined : firstProse).flat()
  const fields = lines.filter((line) => isField(line) && !DATAVIEW_FIELD.test(line))
  const [[first]] = paragraphs
  const startsAsBlock = isField(first) || JSON_START.test(first)
  if (!startsAsBlock || fields.length < 2) return []
  return fields.map((field) => NAME.exec(field)?.[1] ?? '')
}

/** In the first paragraph. */
export function countFields(text: string): number {
  return firstParagraph(text).filter(isField).length
}

export function hasProse(text: string): boolean {
  return paragraphsOf(text).slice(1).some(isProse)
}

/** A paragraph that holds no field, and is not the indented rest of a value. */
function isProse(lines: string[]): boolean {
  return /^\S/.test(lines[0]) && !lines.some(isField)
}

function firstParagraph(text: string): string[] {
  return paragraphsOf(text)[0]
}

/** The lines of each, without comments. */
function paragraphsOf(text: string): string[][] {
  const paragraphs = text.replace(COMMENT_LINES, '').trimStart().split(BLANK_LINES)
  return paragraphs.map((paragraph) => paragraph.split('\n'))
}
