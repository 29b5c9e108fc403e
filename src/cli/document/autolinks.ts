// The autolinks of GitHub Flavored Markdown. markdown-it's own differ from version to version.
import type { MarkdownIt, StateInline } from 'markdown-it'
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
const GOES_ON = new RegExp(String.raw`\.?${LETTER}`, 'uy')
const START = new RegExp(`(?<web>${SCHEME}|${WWW})(?=[\\p{L}\\p{N}])|${MAIL}`, 'giu')
const [AUTHORITY_HERE, PATH_HERE] = [AUTHORITY, PATH].map((source) => new RegExp(source, 'uy'))
/** markdown-it's `text` rule takes a run of these at once. */
const PLAIN_TEXT = /[^\n!#$%&*+\-:<=>@[\\\]^_`{}~]*/y
const LONGEST_AUTHORITY = 253
const OPENERS: Record<string, string> = { ')': '(', ']': '[' }

/** The next place in each text where a link may start, so that no text is searched twice. */
const nextStarts = new WeakMap<StateInline, RegExpExecArray | null>()

export function autolinks(md: MarkdownIt): void {
  md.inline.ruler.before('text', 'github_autolink', (state, silent) => {
    if (silent || state.linkLevel > 0) return false
    let match = nextStarts.get(state)
    if (match === undefined || (match && match.index < state.pos)) {
      nextStarts.set(state, (match = matchAt(START, state.src, state.pos)))
    }
    if (!match) return false
    if (match.index === state.pos) return addLink(state, match)

    const end = state.pos + (matchAt(PLAIN_TEXT, state.src, state.pos)?.[0].length ?? 0)
    return match.index < end && addText(state, match.index)
  })
}

function addLink(state: StateInline, match: RegExpExecArray): boolean {
  const web = match.groups?.web
  const text = web ? readWebAddress(state.src, match.index, web) : readMail(state.src, match)
  // Not false, or the text rule would take the start of the next link with it.
  if (!text || state.pos + text.length > state.posMax) return addText(state, state.pos + 1)

  const scheme = /^\w+:/.test(text) ? '' : web ? 'http://' : 'mailto:'
  const automatic = { markup: 'linkify', info: 'auto' }
  Object.assign(state.push('link_open', 'a', 1), automatic).attrSet(
    'href',
    state.md.normalizeLink(scheme + text),
  )
  state.push('text', '', 0).content = state.md.normalizeLinkText(text)
  Object.assign(state.push('link_close', 'a', -1), automatic)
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
  const authority =
    matchAt(AUTHORITY_HERE, source.slice(from, from + LONGEST_AUTHORITY), 0)?.[0] ?? ''
  const domain = trimEnd(authority.replace(/.*@/, ''))
  if (domain.split('.').slice(-2).join().includes('_')) return undefined
  return (
    prefix + trimEnd(authority + (matchAt(PATH_HERE, source, from + authority.length)?.[0] ?? ''))
  )
}

function readMail(source: string, { 0: text, index }: RegExpExecArray): string | undefined {
  const address = source[index - 1] === '_' ? text.replace(/(?<!_)_+$/, '') : text
  // A part of an address would lead to someone else.
  if (matchAt(GOES_ON, source, index + text.length)) return undefined
  // As on GitHub, `package@1.2.3` is none.
  return /[a-z]$/i.test(address) ? address : undefined
}

/** Without the punctuation, the unmatched brackets and the entities at its end. */
function trimEnd(text: string): string {
  const count = (sign: string): number => text.split(sign).length
  const unmatched = new Map(
    Object.keys(OPENERS).map((sign) => [sign, count(sign) - count(OPENERS[sign])]),
  )
  let end = text.length
  for (;;) {
    const last = text.charAt(end - 1)
    const spare = unmatched.get(last) ?? 0
    if (spare > 0) unmatched.set(last, spare - 1)
    else if (!/[?!.,:;*_~'"]/.test(last)) return text.slice(0, end)
    end -= /&[a-z\d]+;$/i.exec(text.slice(Math.max(end - 40, 0), end))?.[0].length ?? 1
  }
}

function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position
  return pattern.exec(text)
}
