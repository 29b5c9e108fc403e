import { widget } from './widgets.js'

/** The width of a floating button, with a margin. */
const BUTTON_WIDTH = 52
/** How many pieces of text at the page's end are looked at. */
const LAST_TEXTS = 20

/** Returns a function that lets the page's last lines scroll clear of a floating button, or of none. */
export function spacerKeeper(): (floating?: HTMLElement) => void {
  // Out of the flow, so that it lengthens only a page whose last lines the button would cover.
  const spacer = widget('room', () => document.createElement('bionic-room'))
  // In the next frame: a scroll bar that comes or goes would resize the body again, which is an error.
  const resizes = new ResizeObserver(() => requestAnimationFrame(placeSpacer))
  let button: HTMLElement | undefined
  let body: HTMLElement | undefined

  function placeSpacer(): void {
    const element = spacer.current()
    if (!button || !element) return
    const { left, right } = button.getBoundingClientRect()
    const origin = element.getBoundingClientRect().top - (parseFloat(element.style.top) || 0)
    // The button for settings may come to stand beside this one.
    const covered = lastTextBoxes().filter(
      (box) => box.right > left - BUTTON_WIDTH && box.left < right + BUTTON_WIDTH,
    )
    element.style.top = `${Math.max(0, ...covered.map(({ bottom }) => bottom - origin))}px`
  }

  return (floating) => {
    button = floating
    if (floating && body === document.body && spacer.current()?.isConnected) return
    resizes.disconnect()
    spacer.remove()
    if (!floating) return
    // Beside the body, where it is none of the theme's children.
    document.documentElement.append(spacer.get())
    resizes.observe((body = document.body))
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
