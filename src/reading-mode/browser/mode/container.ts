import { ancestry } from '../text/dom.js'
import { isScrolledAway, measureRoom, type Room } from './room.js'

/** The site's container for the buttons. It is measured only when its room may have changed. */
export class Container {
  readonly #widths: number[]
  readonly #onChange: () => void
  // Not a `ResizeObserver`: with one, WebKit now and then reports a loop to the site's error log.
  readonly #observer = new MutationObserver(() => this.#inNextFrame())
  /** Unset once it has proved invalid. */
  #selector?: string
  #element: Element | null = null
  /** Unset while it has to be measured. */
  #room?: Room
  /** What the browser said when it could last tell. */
  #wasHidden = false
  #measuredMarkup = ''
  #frame = 0

  constructor(selector: string, widths: number[], onChange: () => void, signal: AbortSignal) {
    this.#selector = selector
    this.#widths = widths
    this.#onChange = onChange
    this.#listen(signal)
  }

  current(): Element | null {
    if (this.#element && !this.#element.isConnected) this.find()
    return this.#element
  }

  find(): void {
    const element = this.#query()
    if (element === this.#element) return
    this.#element = element
    this.#room = undefined
    this.#wasHidden = false
    this.#observe()
  }

  /** `widgets` are ours, and may stand in it already. */
  hasRoom(widgets: HTMLElement[]): boolean {
    if (!this.#element) return false
    this.#room ??= this.#measure(this.#element, widgets)
    if (this.#room === 'too small') return false
    if (this.#room === 'hidden') this.#wasHidden = true
    if (this.#room === 'in reach') this.#wasHidden = false
    return !this.#wasHidden
  }

  #measure(element: Element, widgets: HTMLElement[]): Room {
    // One that a script has started ends with no event on its element.
    for (const animation of ancestry(element).flatMap((box) => box.getAnimations())) {
      animation.addEventListener('finish', this.#remeasure)
    }
    return measureRoom(element, widgets, this.#widths)
  }

  #query(): Element | null {
    if (this.#selector === undefined) return null
    try {
      return document.querySelector(this.#selector)
    } catch {
      console.error(`markdown-it-bionic: container must be a CSS selector, not "${this.#selector}"`)
      this.#selector = undefined
      return null
    }
  }

  #listen(signal: AbortSignal): void {
    for (const type of ['resize', 'load']) addEventListener(type, this.#remeasure, { signal })
    document.fonts.addEventListener('loadingdone', this.#remeasure, { signal })
    // Of a dialog.
    addEventListener('close', this.#remeasure, { signal, capture: true })
    for (const type of ['transitionend', 'animationend']) {
      addEventListener(type, (event) => this.#onMotionEnd(event), { signal })
    }
    addEventListener('scroll', () => this.#onScroll(), { signal, capture: true })
    signal.addEventListener('abort', () => {
      this.#observer.disconnect()
      this.#element = null
    })
  }

  #observe(): void {
    const around = { attributes: true }
    const inside = { ...around, subtree: true, childList: true, characterData: true }
    this.#observer.disconnect()
    for (const element of ancestry(this.#element)) {
      this.#observer.observe(element, element === this.#element ? inside : around)
    }
  }

  /**
   * Measuring changes the container, and a theme's observer may answer with a change of its own.
   * The two come to rest, because that answer counts as measured.
   */
  #inNextFrame(): void {
    cancelAnimationFrame(this.#frame)
    this.#frame = requestAnimationFrame(() => {
      if (this.#markup() === this.#measuredMarkup) return
      this.#remeasure()
      queueMicrotask(() => {
        this.#measuredMarkup = this.#markup()
      })
    })
  }

  #markup(): string {
    const around = ancestry(this.#element).map((element) =>
      [...element.attributes].map(({ name, value }) => [name, value]),
    )
    return JSON.stringify([around, this.#element?.innerHTML])
  }

  /** A menu may slide or fade in or out. */
  #onMotionEnd({ target }: Event): void {
    if ((target as Node).contains(this.#element)) this.#remeasure()
  }

  #onScroll(): void {
    if (this.#room !== 'scrolled away' || !this.#element) return
    if (!isScrolledAway(this.#element)) this.#remeasure()
  }

  readonly #remeasure = (): void => {
    this.#room = undefined
    if (this.#element) this.#onChange()
    this.#measuredMarkup = this.#markup()
  }
}
