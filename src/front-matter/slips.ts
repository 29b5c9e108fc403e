// A block that is not read would be published as text, so fields beside a faulty fence are refused.
import { lineAt } from '../common/lines.js'
import { FENCE_COMMENT, MAX_LENGTH, OPENER } from './block.js'
import { FrontMatterError } from './error.js'
import {
  countFields,
  hasPrivateField,
  hasProse,
  hasWellKnownFields,
  isField,
  isJustTitle,
  looksLikeFields,
} from './fields.js'
import { isBareJson } from './json.js'

/** A line that starts with what may be meant as an opening fence. */
interface Opener {
  fence: string
  /** The rest of the line, such as the `js` of `---js`. */
  label: string
  isExact: boolean
  line: number
}

/** The text down to the first line that may be meant as a closing fence, or else all of it. */
interface Content {
  text: string
  /** That fence, as typed. */
  closer?: string
}

const BLANK = String.raw`[\s\u200b-\u200f\u2060]`
const HTML_COMMENT = '<!--(?:(?!-->)[^])*-->'
/** Too few or too many dashes, those that an editor has made of them, or another format's fence. */
const FENCE = String.raw`(?:(?:-[ ]?){2,}|[–—−][-–—−]*|-[–—−]+|\+{2,}|;;;)`
const FENCE_LINES = new RegExp(String.raw`^(${BLANK}*)((?:${FENCE}[ \t]*\n\s*)*)`)
const LOOSE_OPENER = new RegExp(String.raw`^((?:${BLANK}|${HTML_COMMENT})*)(${FENCE})([^\n]*)\n?`)
const OTHER_FORMAT = /^(js|javascript|node|coffee(script)?|cson)$/i

const EXACT_CLOSER = new RegExp(String.raw`^(?:---|\.\.\.|\+\+\+)${FENCE_COMMENT}$`)
const WRONG_CLOSER = String.raw`^[ \t\xa0]*(?:${FENCE}|\.\.\.|===+|___+)[ \t\xa0]*$`
const CLOSER_AFTER_TEXT = String.raw`(?<=[^-\s])---[ \t]*$`
const LOOSE_CLOSER = new RegExp(`${EXACT_CLOSER.source}|${WRONG_CLOSER}|${CLOSER_AFTER_TEXT}`, 'm')

const OTHER_RULE = /^\ufeff?([=_*.])(?: ?\1){2,}[ \t]*$/gm
const LEADING_COMMENTS = new RegExp(`^(?:${BLANK}|${HTML_COMMENT})*`)

const BLANK_LINE = /\n[ \t]*\n/
const BLANK_LAST_LINE = /\n[ \t]*\n[ \t]*$/
/** A formatter that takes the fields for Markdown leaves it between `tags:` and `- a`. */
const GAP_ABOVE_ITEMS = /:\n\n(?=- )/g
/** Set off by a blank line, such lines are no YAML comments. */
const ENDS_WITH_HEADING = /\n[ \t]*\n(?:#.*\n)+$/
const STARTS_WITH_HEADING = /^(?:#.*\n)+[ \t]*\n/
/** A heading and then a sentence, even one such as "Present: Ann and Bob". */
const SECTION = /\n\n#.*\n\n\p{Lu}/u

/** For a source from which no field was read. Throws if it starts with what looks meant as a block. */
export function refuseSlips(source: string): void {
  const top = withRulesAsFences(source.slice(0, MAX_LENGTH))
  const [opening, above, fences] = FENCE_LINES.exec(top) as string[]
  const fenceCount = fences.match(/\S.*/g)?.length ?? 0
  const rest = top.slice(opening.length)
  const line = lineAt(top, above.length)

  if (fenceCount === 0) refuseMissingOpener(rest, line)
  if (fenceCount > 1) refuseDoubledOpener(fences, rest, line)
  refuseWrongFence(top)
}

/** Beside well-known fields, a rule such as `***` is a faulty fence too. */
function withRulesAsFences(top: string): string {
  return startsWellKnown(top.replace(OTHER_RULE, '')) ? top.replace(OTHER_RULE, '----') : top
}

/** Under VitePress, which strips an empty block first, a doubled opening fence ends up here too. */
function refuseMissingOpener(rest: string, line: number): void {
  if (isBareJson(rest)) {
    throw new FrontMatterError('put a line of "---" above the JSON, and one below it', line)
  }
  const content = readContent(rest)
  // Above dashes, one field or a line with a capital is a heading.
  const hasFields = /^\p{Ll}/u.test(content.text) && countFields(content.text) > 1
  if ((hasFields && touchesExactCloser(content)) || isWellKnownAboveCloser(content)) {
    const fence = exactFence(content.closer)
    const reason = `it is never opened; add a line of "${fence}" above its first field`
    throw new FrontMatterError(reason, line)
  }
}

/** Two fences are also Jekyll's empty block, and then what follows is the post. */
function refuseDoubledOpener(fences: string, rest: string, line: number): void {
  const content = readContent(rest)
  const hasNoBlankLine = !BLANK_LAST_LINE.test(fences) && !BLANK_LINE.test(content.text)
  const hasFields = looksLikeFields(content.text) || (hasNoBlankLine && isField(content.text))
  // No byline has a `password`, so a heading above that is a comment.
  const isPrivate = !!content.closer && hasPrivateField(content.text)
  if ((hasFields && touchesExactCloser(content)) || startsWellKnown(content.text) || isPrivate) {
    throw new FrontMatterError('it has more than one opening line; remove this one', line)
  }
}

function refuseWrongFence(top: string): void {
  const [opening, above, fence, label] = LOOSE_OPENER.exec(top) ?? []
  if (!opening) return
  const line = lineAt(top, above.length)
  const opener = { fence, label: label.trim(), isExact: OPENER.test(opening), line }
  const content = readContent(top.slice(opening.length))

  refuseOtherFormat(opener, content)
  if (opener.isExact) refuseWrongCloser(opener, content)
  else refuseWrongOpener(opener, content)
}

function refuseOtherFormat({ fence, label, line }: Opener, { text, closer }: Content): void {
  const isOtherFormat = fence === ';;;' ? !label : OTHER_FORMAT.test(label)
  if (isOtherFormat && (closer || looksLikeFields(text))) {
    const advice = 'write "key: value" lines between two "---" lines'
    throw new FrontMatterError(`only YAML, JSON and TOML are read; ${advice}`, line)
  }
}

function refuseWrongCloser({ fence, line }: Opener, { text, closer }: Content): void {
  if (!looksLikeFields(text) && !startsWellKnown(text)) return
  const exact = exactFence(fence)
  // Below a blank line, dashes may be a rule in the post.
  if (closer && !BLANK_LINE.test(text.trim())) {
    const reason = `close it with exactly "${exact}", at the start of a line of its own`
    throw new FrontMatterError(reason, line + lineAt(text, text.length))
  }
  if (!isJustTitle(text) || hasWellKnownFields(text)) {
    const reason = `it is never closed; add a line of "${exact}" after its last field`
    throw new FrontMatterError(reason, line)
  }
}

function refuseWrongOpener({ fence, label, line }: Opener, { text, closer }: Content): void {
  // Dashes with words after them open a line of dialogue, unless they are hyphens and a fence follows.
  const isClosedFence = closer && /^(--|\+)/.test(fence)
  const isWellKnown = startsWellKnown(text) || hasWellKnownFields(`${label}\n${text}`)
  if (label && !isClosedFence && !isWellKnown) return

  const exact = exactFence(fence)
  // As in `---title: Hi`.
  const hasFieldOnFence = label && fence === exact && looksLikeFields(`${label}\n${text}`)
  const hasFieldsBelow = looksLikeFields(text) && !isJustTitle(text)
  if (hasFieldOnFence || hasFieldsBelow || isWellKnown) {
    const reason = `open it with exactly "${exact}" at the very start of the file, on a line of its own`
    throw new FrontMatterError(reason, line)
  }
}

function readContent(rest: string): Content {
  const closer = LOOSE_CLOSER.exec(rest)
  return { text: rest.slice(0, closer?.index), closer: closer?.[0] }
}

/** Whether fields run down to an exact fence, with no prose between and no blank line above it. */
function touchesExactCloser({ text, closer = '' }: Content): boolean {
  const isExact = EXACT_CLOSER.test(closer) && text.endsWith('\n')
  const isSetOff = BLANK_LAST_LINE.test(text) || ENDS_WITH_HEADING.test(text)
  return isExact && !isSetOff && !hasProse(text)
}

/** For these, any closing fence will do, also below a blank line. */
function isWellKnownAboveCloser({ text, closer }: Content): boolean {
  const isPostBetween = SECTION.test(text) || hasProse(text.replace(GAP_ABOVE_ITEMS, ':\n'))
  return !!closer && !isPostBetween && startsWellKnown(text)
}

/** Below a post's heading, such fields are its byline. */
function startsWellKnown(text: string): boolean {
  const start = text.replace(LEADING_COMMENTS, '')
  return !STARTS_WITH_HEADING.test(start) && hasWellKnownFields(start)
}

function exactFence(typed = ''): string {
  return typed.startsWith('+') ? '+++' : '---'
}
