/**
 * Holds the heading that the page was opened at in its place, until the page has loaded. A late
 * font moves large or bold text further than a browser's own anchoring makes up for.
 */
export function holdLinkTarget(last?: { top: number; offset: number }): void {
  const top = document.querySelector(':target')?.getBoundingClientRect().top ?? NaN
  const offset = top + scrollY
  const wasInSight = last && last.top > -1 && last.top < innerHeight
  // If just `top` has changed, someone has scrolled.
  const hasReflowed = wasInSight && Math.abs(offset - last.offset) > 1
  if (hasReflowed) scrollBy({ top: top - last.top, behavior: 'instant' })
  if (document.readyState === 'complete' && document.fonts.status === 'loaded') return
  const place = { top: offset - scrollY, offset }
  requestAnimationFrame(() => holdLinkTarget(place))
}
