// Runs in the browser. VitePress's local search highlights a match only within one text node, so
// the words of its excerpts are made whole again.

/** As JSON. The VitePress set-up wraps the script in a function that takes it. */
declare const MARK_CLASS: string

const className = JSON.parse(MARK_CLASS) as string

new MutationObserver(() => {
  const results = document.getElementById('localsearch-list')
  const marks = [...(results?.getElementsByClassName(className) ?? [])]
  const parents = new Set(marks.map((mark) => mark.parentNode))
  for (const mark of marks) mark.replaceWith(...mark.childNodes)
  for (const parent of parents) parent?.normalize()
}).observe(document.documentElement, { childList: true, subtree: true })
