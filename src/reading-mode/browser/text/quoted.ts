// A link may quote a text with `#:~:text=`. The browser highlights the nodes that hold it, and the
// highlight goes if the text moves out of them.
import { textNodesIn } from './dom.js'

/** The elements whose own text or marks the page's address quotes. */
export function findQuotedParents(marks: string): Set<Node | null> {
  const holders = findQuotedNodes().map(({ parentElement }) => parentElement)
  return new Set(holders.map((holder) => holder?.closest(marks)?.parentNode ?? holder))
}

/** Only Chromium tells a script. */
function findQuotedNodes(): Node[] {
  const directives = performance.getEntriesByType('navigation')[0]?.name.split(':~:')[1]
  const quotes = directives?.match(/(?<=(?:^|&)text=)[^&]+/g)
  if (!quotes) return []

  let text = ''
  const spans = textNodesIn(document.body).map((node) => {
    const start = text.length
    text += lettersOf(node.data)
    return { node, start, end: text.length }
  })
  const matches = quotes.flatMap((quote) => findQuote(quote, text))
  const quoted = spans.filter(({ start, end }) =>
    matches.some(({ 0: found, index }) => start < index + found.length && end > index),
  )
  return quoted.map(({ node }) => node)
}

/** `quote` is `prefix-,start,end,-suffix`, of which only `start` must be there. */
function findQuote(quote: string, text: string): RegExpExecArray[] {
  const terms = quote.split(/(?<!-),(?!-)/).map((term) => lettersOf(decode(term)))
  return terms[0] ? [...text.matchAll(new RegExp(terms.join('.*?'), 'g'))] : []
}

/** Unlike `decodeURIComponent`, this never throws. */
function decode(term: string): string {
  return new URLSearchParams(`term=${term}`).get('term') ?? ''
}

/** The browser ignores case, accents and white space. */
function lettersOf(text: string): string {
  return text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
}
