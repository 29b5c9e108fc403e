/**
 * Returns a function that makes an element call `onPress` for as long as it has `attribute`. There
 * is no listener on the window: with one, screen readers call parts of the page clickable.
 */
export function pressListener(
  attribute: string,
  onPress: (control: HTMLElement, event: Event) => void,
  signal: AbortSignal,
): (control: Element) => void {
  function listener(event: Event): void {
    const control = event.currentTarget as HTMLElement
    // A prevented event has been handled, perhaps by another handle of this mode.
    if (!control.hasAttribute(attribute) || event.defaultPrevented) return
    // On `mousedown` this keeps the focus off the button, so Space still scrolls the page.
    event.preventDefault()
    if (event.type === 'click') onPress(control, event)
  }

  return (control) => {
    for (const type of ['mousedown', 'click'])
      control.addEventListener(type, listener, { signal, capture: true })
  }
}
