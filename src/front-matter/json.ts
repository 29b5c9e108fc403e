// Finds what is meant as JSON. A parser would miss the JSON that has a slip in it.

/** An unclosed string ends with its line, so that no line is searched twice. */
const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?|#.*/g
const BRACE = new RegExp(`${STRING_OR_COMMENT.source}|[{}]`, 'g')
const SLASH_COMMENT = new RegExp(String.raw`${STRING_OR_COMMENT.source}|(?<![\w:/])(/[/*])`, 'g')

const LEADING_COMMENTS = /\s*(?:#.*|\/\/.*|\/\*[^]*?\*\/)/gy
/** Not a template's `{{`, `{%` or `{#`, nor kramdown's `{:`. */
const OPENING_BRACE = /^\{(?![{%#:])/
const END_OF_LINE = /^[ \t,;]*(?:\n|$|#|\/[/*])/
const QUOTED_KEY = /^(?:"[^"\n]*"|'[^'\n]*')\s*:/
const BARE_KEY = /^[\w-]+:\s/

/** Whether `text` starts with an object in braces that no sentence goes on from. */
export function isLoneObject(text: string): boolean {
  const object = afterComments(text)
  if (!OPENING_BRACE.test(object)) return false
  let depth = 0
  for (const { 0: sign, index } of object.matchAll(BRACE)) {
    if (sign === '{') depth++
    if (sign === '}') depth--
    if (depth === 0) return END_OF_LINE.test(object.slice(index + 1))
  }
  return true
}

/** With no fences to go by. `{sample: true}` on one line is an attribute list in some dialects. */
export function isBareJson(text: string): boolean {
  if (!text.startsWith('{')) return false
  const members = afterComments(text.slice(1))
  const isBraceAlone = /^\{[ \t]*\n/.test(text)
  if (isBraceAlone) return QUOTED_KEY.test(members) || BARE_KEY.test(members)
  return QUOTED_KEY.test(members) && isLoneObject(text)
}

/** The offset of the first `//` or `/*` comment, if `text` is JSON. */
export function findJsonComment(text: string): number | undefined {
  if (!isLoneObject(text)) return undefined
  return [...text.matchAll(SLASH_COMMENT)].find(([, opener]) => opener)?.index
}

function afterComments(text: string): string {
  return text.replace(LEADING_COMMENTS, '').trimStart()
}
