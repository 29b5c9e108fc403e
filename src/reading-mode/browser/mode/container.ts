import { ancestry, isElement } from '../text/dom.js'
import { hasRoom } from './room.js'
import { WIDGET } from './widgets.js'

/** Those by which a theme opens or closes a menu, or changes its texts. */
const ATTRIBUTES = ['class', 'style', 'hidden', 'open', 'lang']

/** The site's container for the buttons. It is measured only when its room may have changed. */
export class Container {
  readonly #widths: number[]
  readonly #onChange: () => void
  // Not a `ResizeObserver`: with one, WebKit now and then reports a loop to the site's error log.
  readonly #observer = new MutationObserver((mutations) => this.#onMutations(mutations))
  #selector?: string
  #element: Element | null = null
  #isMeasured = false
  #hasRoom = false
  #frame = 0

  constructor(
    selector: string | undefined,
    widths: number[],
    onChange: () => void,
    signal: AbortSignal,
  ) {
    this.#selector = selector
    this.#widths = widths
    this.#onChange = onChange

    const remeasure = (): void => this.#remeasure()
    for (const type of ['resize', 'load']) addEventListener(type, remeasure, { signal })
    document.fonts.addEventListener('loadingdone', remeasure, { signal })
    addEventListener('transitionend', (event) => this.#onMotionEnd(event), { signal })
    signal.addEventListener('abort', () => this.#observer.disconnect())
  }

  current(): Element | null {
    if (this.#element && !this.#element.isConnected) this.find()
    return this.#element
  }

  find(): void {
    const element = this.#query()
    if (element === this.#element) return
    this.#element = element
    this.#isMeasured = false
    this.#observe()
  }

  /** `widgets` are ours, and may stand in it already. */
  hasRoom(widgets: HTMLElement[]): boolean {
    if (this.#element && !this.#isMeasured) {
      this.#hasRoom = hasRoom(this.#element, widgets, this.#widths)
      this.#isMeasured = true
    }
    return this.#hasRoom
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

  #observe(): void {
    const around = { attributeFilter: ATTRIBUTES }
    const inside = { ...around, subtree: true, childList: true, characterData: true }
    this.#observer.disconnect()
    for (const element of ancestry(this.#element)) {
      this.#observer.observe(element, element === this.#element ? inside : around)
    }
  }

  #onMutations(mutations: MutationRecord[]): void {
    if (mutations.every(isOurChange)) return
    cancelAnimationFrame(this.#frame)
    this.#frame = requestAnimationFrame(() => this.#remeasure())
  }

  /** A menu may slide in or out. */
  #onMotionEnd({ target }: Event): void {
    if ((target as Node).contains(this.#element)) this.#remeasure()
  }

  #remeasure(): void {
    this.#isMeasured = false
    if (this.#element) this.#onChange()
  }
}

function isOurChange({ type, target, addedNodes, removedNodes }: MutationRecord): boolean {
  const nodes = type === 'childList' ? [...addedNodes, ...removedNodes] : [target]
  return nodes.every((node) => isElement(node) && node.matches(`[${WIDGET}],bionic-room`))
}
