import { widget } from './widgets.js'

/** The width of a floating button, with a margin. */
const BUTTON_WIDTH = 52
/** How many pieces of text at the page's end are looked at. */
const LAST_TEXTS = 20

/** Lets the page's last lines scroll clear of a floating button. */
export class Spacer {
  // Out of the flow, so that it lengthens only a page whose last lines the button would cover.
  readonly #widget = widget('room', () => document.createElement('bionic-room'))
  // In the next frame: a scroll bar that comes or goes would resize the body again, which is an error.
  readonly #resizes = new ResizeObserver(() => requestAnimationFrame(() => this.#place()))
  #button?: HTMLElement
  /** A router may replace the body. */
  #observedBody?: HTMLElement

  keepClearOf(button: HTMLElement): void {
    this.#button = button
    if (this.#observedBody === document.body && this.#widget.current()?.isConnected) return
    this.remove()
    // Beside the body, where it is none of the theme's children.
    document.documentElement.append(this.#widget.get())
    this.#observedBody = document.body
    this.#resizes.observe(document.body)
  }

  remove(): void {
    this.#resizes.disconnect()
    this.#widget.remove()
  }

  #place(): void {
    const element = this.#widget.current()
    if (!this.#button || !element) return
    const { left, right } = this.#button.getBoundingClientRect()
    const origin = element.getBoundingClientRect().top - (parseFloat(element.style.top) || 0)
    // The button for settings may come to stand beside this one.
    const covered = lastTextBoxes().filter(
      (box) => box.right > left - BUTTON_WIDTH && box.left < right + BUTTON_WIDTH,
    )
    element.style.top = `${Math.max(0, ...covered.map(({ bottom }) => bottom - origin))}px`
  }
}

function lastTextBoxes(): DOMRect[] {
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
  const range = new Range()
  const boxes: DOMRect[] = []
  let text = texts.lastChild()
  while (text && boxes.length < LAST_TEXTS) {
    if (text.nodeValue?.trim()) {
      range.selectNodeContents(text)
      const box = range.getBoundingClientRect()
      if (box.height) boxes.push(box)
    }
    text = texts.previousNode()
  }
  return boxes
}
