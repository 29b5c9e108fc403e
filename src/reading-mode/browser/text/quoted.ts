// A link may quote a text with `#:~:text=`. The browser highlights the nodes that hold it, and the
// highlight goes if the text moves out of them.

/** The elements whose own text or marks the page's address quotes. */
export function findQuotedParents(marks: string): Set<Node | null> {
  return new Set(
    findQuotedNodes().map(
      ({ parentElement: parent }) => parent?.closest(marks)?.parentNode ?? parent,
    ),
  )
}

/** Only Chromium tells a script. */
function findQuotedNodes(): Node[] {
  const directives = performance.getEntriesByType('navigation')[0]?.name.split(':~:')[1]
  const quotes = directives?.match(/(?<=(?:^|&)text=)[^&]+/g)
  if (!quotes) return []

  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
  const nodes: [node: Node, start: number, end: number][] = []
  let text = ''
  while (walker.nextNode()) {
    const { currentNode } = walker
    nodes.push([currentNode, text.length, (text += lettersOf(currentNode.nodeValue)).length])
  }
  return quotes.flatMap((quote) => {
    // `prefix-,start,end,-suffix`, of which only `start` must be there.
    const terms = quote.split(/(?<!-),(?!-)/)
    const pattern = terms.map((term) => lettersOf(new URLSearchParams(`a=${term}`).get('a')))
    const matches = pattern[0] ? [...text.matchAll(new RegExp(pattern.join('.*?'), 'g'))] : []
    return nodes
      .filter(([, start, end]) =>
        matches.some(({ 0: found, index }) => start < index + found.length && end > index),
      )
      .map(([node]) => node)
  })
}

/** The browser ignores case, accents and white space. */
function lettersOf(text: string | null): string {
  return (text ?? '')
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
}
