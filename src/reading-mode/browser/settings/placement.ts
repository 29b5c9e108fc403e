/** In pixels, to the opener and to the window's edges. */
const GAP = 8

/** Puts the open panel above or below its opener, wherever there is more room, inside the window. */
export function placeBeside(panel: HTMLElement, opener: Element): void {
  const { clientWidth } = document.documentElement
  const { top, bottom, left, right } = opener.getBoundingClientRect()
  const [above, below] = [top, innerHeight - bottom]
  const within = (value: number, most: number): number => Math.max(GAP, Math.min(value, most))

  // An opener that fills the window leaves no room, and is covered.
  const room = Math.min(Math.max(above, below, innerHeight / 2), innerHeight)
  panel.style.maxHeight = `${room - 2 * GAP}px`
  const { offsetWidth: width, offsetHeight: height } = panel
  const x = left + right > clientWidth ? right - width : left
  const y = above > below ? top - GAP - height : bottom + GAP
  panel.style.left = `${within(x, clientWidth - width - GAP)}px`
  panel.style.top = `${within(y, innerHeight - height - GAP)}px`
}
