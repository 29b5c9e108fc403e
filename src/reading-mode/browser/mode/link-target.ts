/** Where an element stood in the last frame. */
interface Place {
  target: Element
  inWindow: number
  inPage: number
}

/**
 * Holds the heading that the page was opened at in its place, until the page has loaded. A late
 * font moves large or bold text further than a browser's own anchoring makes up for.
 */
export function holdLinkTarget(last?: Place): void {
  const target = document.querySelector(':target')
  // The reader may have followed a link to another heading.
  if (last?.target === target) scrollBackTo(last)
  if (document.readyState === 'complete' && document.fonts.status === 'loaded') return
  const place = target ? placeOf(target) : undefined
  requestAnimationFrame(() => holdLinkTarget(place))
}

function scrollBackTo(last: Place): void {
  const now = placeOf(last.target)
  const wasInSight = last.inWindow > -1 && last.inWindow < innerHeight
  // If just its place in the window has changed, someone has scrolled.
  const hasReflowed = Math.abs(now.inPage - last.inPage) > 1
  if (wasInSight && hasReflowed)
    scrollBy({ top: now.inWindow - last.inWindow, behavior: 'instant' })
}

function placeOf(target: Element): Place {
  const { top } = target.getBoundingClientRect()
  return { target, inWindow: top, inPage: top + scrollY }
}
