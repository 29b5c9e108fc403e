// The autolinks of GitHub Flavored Markdown. markdown-it's own differ from version to version.
import type { MarkdownIt, StateInline } from 'markdown-it'

const SCHEME = String.raw`(?<![a-z\d])(?:https?|ftp)://`
const WWW = String.raw`(?<=^|[\s*_~(])www\.`
const DOMAIN = String.raw`[\p{L}\p{N}][\p{L}\p{M}\p{N}_.-]*`
/** A code span or a footnote's reference may follow with no space. */
const PATH = String.raw`(?:(?!\[\^)[^\s<\x60])*`
const MAILBOX = String.raw`(?<![a-z\d.+-]_?)(?:mailto:|xmpp:)?[a-z\d][\w.+-]{0,63}`
const MAIL = String.raw`${MAILBOX}@[\w-]+(?:\.[\w-]+)+`
const START = new RegExp(`(?<web>${SCHEME}|${WWW})(?=[\\p{L}\\p{N}])|${MAIL}`, 'giu')
const [DOMAIN_HERE, PATH_HERE] = [DOMAIN, PATH].map((source) => new RegExp(source, 'uy'))
/** markdown-it's `text` rule takes a run of these at once. */
const PLAIN_RUN = /[^\n!#$%&*+\-:<=>@[\\\]^_`{}~]*/y
const LONGEST_DOMAIN = 253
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

    const end = state.pos + (matchAt(PLAIN_RUN, state.src, state.pos)?.[0].length ?? 0)
    return match.index < Math.min(end, state.posMax) && addText(state, match.index)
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
  const domain = matchAt(DOMAIN_HERE, source.slice(from, from + LONGEST_DOMAIN), 0)?.[0] ?? ''
  if (trimEnd(domain).split('.').slice(-2).join().includes('_')) return undefined
  return prefix + trimEnd(matchAt(PATH_HERE, source, from)?.[0] ?? '')
}

function readMail(source: string, { 0: text, index }: RegExpExecArray): string | undefined {
  const address = source[index - 1] === '_' ? text.replace(/(?<!_)_+$/, '') : text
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
