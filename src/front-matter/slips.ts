// A block that is not read would be published as text, so one that looks meant is refused.
import { lineAt } from '../common/lines.js'
import { MAX_LENGTH, OPENER, findBlock } from './block.js'
import { FrontMatterError } from './error.js'
import { isField, isJustTitle, looksLikeFields } from './fields.js'

const BLANK = String.raw`\s\u200b-\u200f\u2060`
/** Too few or too many dashes, those that an editor has made of them, or another format's fence. */
const FENCE = String.raw`(?:(?:-[ ]?){2,}|[–—−][-–—−]*|-[–—−]+|\+{2,}|;;;)`
const LOOSE_OPENER = new RegExp(
  String.raw`^((?:[${BLANK}]|<!--(?:(?!-->)[^])*-->)*)(${FENCE})([^\n]*)(?:\n|$)`,
)
const LOOSE_CLOSER = new RegExp(
  String.raw`^[ \t\xa0]*(?:${FENCE}|\.\.\.|===+|___+)[ \t\xa0]*$|(?<=[^-\s])---[ \t]*$`,
  'm',
)
const OTHER_FORMAT = /^(js|javascript|node|coffee(script)?|cson)$/i
const FENCE_LINES = new RegExp(String.raw`^[${BLANK}]*((?:${FENCE}[ \t]*\n\s*)*)`)
/** As Hugo reads it: JSON with no fences. */
const BARE_JSON = /^\{\s*(?:(?:\/\/|#).*\n\s*)*(?:"[^"\n]*"\s*:|'[^'\n]*'\s*:|[\w-]+:\s)/

/** For a source from which no field was read. Throws if it starts with what looks meant as a block. */
export function refuseSlips(source: string): void {
  const [opening, fences] = FENCE_LINES.exec(source.slice(0, MAX_LENGTH)) as string[]
  const rest = source.slice(opening.length, MAX_LENGTH)
  const line = lineAt(source, opening.length - fences.length)
  const count = fences.match(/\S.*/g)?.length ?? 0
  if (!count && BARE_JSON.test(rest)) {
    throw new FrontMatterError('put a line of "---" above the JSON, and one below it', line)
  }

  const closer = LOOSE_CLOSER.exec(rest)
  const text = rest.slice(0, closer?.index ?? 0)
  const lines = text.trimEnd().split('\n')
  const isOneParagraph = lines.every((one) => one.trim())
  if (count > 1 && (looksLikeFields(text) || (isOneParagraph && isField(text)))) {
    throw new FrontMatterError('it has more than one opening line; remove this one', line)
  }
  // One field above dashes is a heading. VitePress also leaves this of a doubled opening line.
  if (!count && isOneParagraph && /^\p{Ll}/u.test(text) && lines.filter(isField).length > 1) {
    throw new FrontMatterError(
      'it is never opened; add a line of "---" above its first field',
      line,
    )
  }
  if (count < 2 || !findBlock(source)) refuseBadFences(source)
}

function refuseBadFences(source: string): void {
  const [opening, above, fence, label] = LOOSE_OPENER.exec(source.slice(0, MAX_LENGTH)) ?? []
  if (!opening) return
  const line = lineAt(source, above.length)
  const rest = source.slice(opening.length, MAX_LENGTH)
  const closer = LOOSE_CLOSER.exec(rest)
  const text = rest.slice(0, closer?.index)

  const isOtherFormat = fence === ';;;' ? !label.trim() : OTHER_FORMAT.test(label.trim())
  if (isOtherFormat && (closer || looksLikeFields(text))) {
    throw new FrontMatterError(
      'only YAML, JSON and TOML are read; write "key: value" lines between two "---" lines',
      line,
    )
  }
  // Dashes with words after them open a line of dialogue, unless a closing fence says otherwise.
  const right = fence.startsWith('+') ? '+++' : '---'
  const isGlued = fence === right && !!label.trim() && looksLikeFields(`${label}\n${text}`)
  if (!(looksLikeFields(text) || isGlued) || (label.trim() && !(closer && /^(--|\+)/.test(fence))))
    return

  const isOpenerRight = OPENER.test(opening)
  const isClosedNearby = closer && !/\n\s*\n/.test(text.trim())
  if (isOpenerRight && isClosedNearby) {
    const closerLine = lineAt(source, opening.length + closer.index)
    throw new FrontMatterError(
      `close it with exactly "${right}", at the start of a line of its own`,
      closerLine,
    )
  }
  if (isJustTitle(text) && !isGlued) return
  throw new FrontMatterError(
    isOpenerRight
      ? `it is never closed; add a line of "${right}" after its last field`
      : `open it with exactly "${right}" at the very start of the file, on a line of its own`,
    line,
  )
}
