/** Runs `reflow`, then scrolls the first mark on screen back to where it was. */
export function keepPlace(marks: Iterable<Element>, reflow: () => void): void {
  const topOf = (mark: Element): number => mark.getBoundingClientRect().top
  // At the top of the page there is no place to lose.
  const anchor = scrollY && [...marks].find((mark) => topOf(mark) > 0)
  const top = anchor ? topOf(anchor) : 0
  reflow()
  if (anchor) scrollBy({ top: topOf(anchor) - top, behavior: 'instant' })
}
