// The elements that we add to the page. Other scripts copy them, and morph them into the site's.
import { selectIn, setAttribute } from '../text/dom.js'
import { pageWide } from '../text/page-wide.js'

/** Says which of our elements this is, or is a copy of. */
export const WIDGET = 'data-bionic-own'

export interface Widget {
  /** The element, if there is one and it is still ours. */
  current(): HTMLElement | undefined
  /** The same, made anew if need be. */
  get(): HTMLElement
  remove(): void
}

const originals = (): WeakMap<Element, string> => pageWide('own', () => new WeakMap())

export function widget(kind: string, make: () => HTMLElement): Widget {
  let element: HTMLElement | undefined
  const current = (): HTMLElement | undefined =>
    element?.getAttribute(WIDGET) === kind ? element : undefined
  return {
    current,
    get() {
      if (current()) return element as HTMLElement
      element = make()
      element.setAttribute(WIDGET, kind)
      originals().set(element, kind)
      return element
    },
    remove() {
      current()?.remove()
      element = undefined
    },
  }
}

export function removeCopies(scopes: Element[]): void {
  for (const element of scopes.flatMap((scope) => selectIn(scope, `[${WIDGET}]`))) {
    if (originals().get(element) !== element.getAttribute(WIDGET)) element.remove()
  }
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value)
  element.append(...children)
  return element
}

/** Gives a button with no text its name and its tooltip. */
export function nameButton(button: HTMLElement, text: string): HTMLElement {
  for (const attribute of ['title', 'aria-label']) setAttribute(button, attribute, text)
  return button
}
