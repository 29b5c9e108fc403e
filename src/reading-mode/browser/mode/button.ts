/** The width of a floating button, with a margin. */
const ROOM = 52
/** How many pieces of text at the page's end are looked at. */
const LAST_TEXTS = 20

export interface FloatingButton {
  element: HTMLButtonElement
  show(isNeeded: boolean): void
}

export function createButton(name: string, label: string): FloatingButton {
  const element = document.createElement('button')
  element.className = 'bionic-button'
  element.title = element.ariaLabel = label
  element.setAttribute(`data-${name}-toggle`, '')

  // Out of the flow, so that it lengthens only a page whose last lines the button would cover.
  const spacer = document.createElement('bionic-room')
  // In the next frame: a scroll bar that comes or goes would resize the body again, which is an error.
  const resizes = new ResizeObserver(() => requestAnimationFrame(placeSpacer))

  function placeSpacer(): void {
    const { left, right } = element.getBoundingClientRect()
    const origin = spacer.getBoundingClientRect().top - (parseFloat(spacer.style.top) || 0)
    // The button for settings may come to stand beside this one.
    const covered = lastTextBoxes().filter((box) => box.right > left - ROOM && box.left < right)
    spacer.style.top = `${Math.max(0, ...covered.map(({ bottom }) => bottom - origin))}px`
  }

  return {
    element,
    show(isNeeded) {
      if (isNeeded === element.isConnected) return
      resizes.disconnect()
      for (const node of [element, spacer]) node.remove()
      if (!isNeeded) return
      document.body.append(element)
      // Beside the body, where it is none of the theme's children.
      document.documentElement.append(spacer)
      resizes.observe(document.body)
    },
  }
}

function lastTextBoxes(): DOMRect[] {
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
  const range = new Range()
  const boxes: DOMRect[] = []
  for (
    let text = texts.lastChild();
    text && boxes.length < LAST_TEXTS;
    text = texts.previousNode()
  ) {
    if (!text.nodeValue?.trim()) continue
    range.selectNodeContents(text)
    const box = range.getBoundingClientRect()
    if (box.height) boxes.push(box)
  }
  return boxes
}
