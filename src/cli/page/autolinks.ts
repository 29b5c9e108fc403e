// The autolinks of GitHub Flavored Markdown. markdown-it's own differ from version to version.
import type { MarkdownIt, StateInline } from 'markdown-it'
import { matchAt } from '../../common/match-at.js'
import { UNSPACED_SCRIPTS } from '../../words/scripts.js'

/** In these, a word may touch an address with no space. */
const TOUCHING = String.raw`(?:${UNSPACED_SCRIPTS.source}|\p{sc=Hangul})`
const LETTER = String.raw`(?:(?!${TOUCHING})[\p{L}\p{M}\p{N}])`
/** The punctuation and the signs of other scripts end an address, though GitHub reads on. */
const WIDE_SIGN = String.raw`(?![\0-\x7f])[\p{P}\p{S}\u200b]`

const SCHEME = String.raw`(?<![a-z\d])(?:https?|ftp)://`
const WWW = String.raw`(?<=^|[\s*_~(]|${WIDE_SIGN}|${TOUCHING})www\.`
const USER = String.raw`[\w.~%!$&*+;=:-]+@`
/** A word that touches the last label is no part of it: `example.com然后`. */
const LAST_LABEL = String.raw`[\w.-]*\w(?=${TOUCHING}+(?![\p{L}\p{M}\p{N}_-]|\.[a-z]))`
const AUTHORITY = String.raw`(?:${USER})?(?:${LAST_LABEL}|[\p{L}\p{M}\p{N}_.-]+)(?::\d+)?`
/** These stand inside names, as in Wikipedia's `Michelson–Morley_experiment`. */
const SIGN_IN_NAME = String.raw`(?<=[\p{L}\p{M}\p{N}])[–·・’](?=[\p{L}\p{N}])`
/** A code span or a footnote's reference may follow with no space. */
const PATH = String.raw`[/?#](?:(?!\[\^|${WIDE_SIGN})[^\s<\x60]|${SIGN_IN_NAME})*`
const MAILBOX = String.raw`(?<!(?:[.+%-]|${LETTER}['’]?)_?)(?:mailto:|xmpp:)?[a-z\d][\w.+-]{0,63}`
const MAIL = String.raw`${MAILBOX}@[\w-]+(?:\.[\w-]+)+`

const START = new RegExp(String.raw`(?<web>${SCHEME}|${WWW})(?=[\p{L}\p{N}])|${MAIL}`, 'giu')
const AUTHORITY_HERE = new RegExp(AUTHORITY, 'uy')
const PATH_HERE = new RegExp(PATH, 'uy')
const MORE_OF_DOMAIN = new RegExp(String.raw`\.?${LETTER}`, 'uy')
/** markdown-it's `text` rule takes a run of these at once. */
const PLAIN_TEXT = /[^\n!#$%&*+\-:<=>@[\\\]^_`{}~]*/y
const CLOSING_PUNCTUATION = /[?!.,:;*_~'"]/
const ENTITY_AT_END = /&[a-z\d]+;$/i

const LONGEST_AUTHORITY = 253
const LONGEST_ENTITY = 40
/** As markdown-it marks the links that it finds itself. */
const AUTOMATIC = { markup: 'linkify', info: 'auto' }

/** Where in each text the next link may start, so that no text is searched twice. */
const nextStarts = new WeakMap<StateInline, RegExpExecArray | null>()

export function autolinks(md: MarkdownIt): void {
  md.inline.ruler.before('text', 'github_autolink', (state, silent) => {
    if (silent || state.linkLevel > 0) return false
    const match = findNextStart(state)
    if (!match) return false
    if (match.index === state.pos) return addLink(state, match)

    // The text rule would take the start of the link with the text before it.
    const plainText = matchAt(PLAIN_TEXT, state.src, state.pos)?.[0] ?? ''
    if (match.index < state.pos + plainText.length) return addText(state, match.index)
    return false
  })
}

function findNextStart(state: StateInline): RegExpExecArray | null {
  const known = nextStarts.get(state)
  if (known === null || (known && known.index >= state.pos)) return known
  const match = matchAt(START, state.src, state.pos)
  nextStarts.set(state, match)
  return match
}

function addLink(state: StateInline, match: RegExpExecArray): boolean {
  const web = match.groups?.web
  const text = web ? readWebAddress(state.src, match.index, web) : readMail(state.src, match)
  // Not false, or the text rule would take the start of the next link with it.
  if (!text || state.pos + text.length > state.posMax) return addText(state, state.pos + 1)

  const defaultScheme = web ? 'http://' : 'mailto:'
  const address = /^\w+:/.test(text) ? text : defaultScheme + text
  const open = Object.assign(state.push('link_open', 'a', 1), AUTOMATIC)
  open.attrSet('href', state.md.normalizeLink(address))
  state.push('text', '', 0).content = state.md.normalizeLinkText(text)
  Object.assign(state.push('link_close', 'a', -1), AUTOMATIC)
  state.pos += text.length
  return true
}

function addText(state: StateInline, end: number): true {
  state.pending += state.src.slice(state.pos, end)
  state.pos = end
  return true
}

function readWebAddress(source: string, start: number, prefix: string): string | undefined {
  const from = start + prefix.length
  const nearby = source.slice(from, from + LONGEST_AUTHORITY)
  const authority = matchAt(AUTHORITY_HERE, nearby, 0)?.[0] ?? ''
  const labels = trimEnd(authority.replace(/.*@/, '')).split('.')
  // GitHub allows no underscore in the last two labels of a domain.
  if (labels.slice(-2).some((label) => label.includes('_'))) return undefined
  const path = matchAt(PATH_HERE, source, from + authority.length)?.[0] ?? ''
  return prefix + trimEnd(authority + path)
}

function readMail(source: string, { 0: text, index }: RegExpExecArray): string | undefined {
  // In `_me@example.org_`, the last underscore ends the emphasis.
  const address = source[index - 1] === '_' ? text.replace(/(?<!_)_+$/, '') : text
  // A part of an address would lead to someone else.
  if (matchAt(MORE_OF_DOMAIN, source, index + text.length)) return undefined
  // As on GitHub, `package@1.2.3` is none.
  return /[a-z]$/i.test(address) ? address : undefined
}

/** Without the punctuation, the unmatched brackets and the entities at its end. */
function trimEnd(text: string): string {
  const count = (sign: string): number => text.split(sign).length - 1
  const unmatched = new Map([
    [')', count(')') - count('(')],
    [']', count(']') - count('[')],
  ])
  let end = text.length
  for (;;) {
    const last = text.charAt(end - 1)
    const spare = unmatched.get(last) ?? 0
    if (spare > 0) unmatched.set(last, spare - 1)
    else if (!CLOSING_PUNCTUATION.test(last)) return text.slice(0, end)
    const entity = ENTITY_AT_END.exec(text.slice(Math.max(end - LONGEST_ENTITY, 0), end))
    end -= entity ? entity[0].length : 1
  }
}
