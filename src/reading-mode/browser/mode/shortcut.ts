/** Whether a key press is the shortcut, and is not meant for something else. */
export function isShortcutPress(event: KeyboardEvent, shortcut: string): boolean {
  // Unlike `event.target`, this sees into shadow roots.
  const target = event.composedPath()[0] as HTMLElement
  const isTyping = target.isContentEditable || /^(INPUT|TEXTAREA|SELECT)$/.test(target.tagName)
  const isInPanel = !!(target as Partial<Element>).closest?.('.bionic-panel')
  if ((isTyping && !isInPanel) || event.isComposing || event.repeat) return false

  const parts = shortcut.toLowerCase().split(/\+(?!$)/)
  const key = parts.pop()
  // On a non-Latin layout the B key types another letter, so go by where the key is.
  const latinKey = /^[!-~]/.test(event.key) ? event.key : event.code.replace(/^(Key|Digit)/, '')
  return (
    [event.key, latinKey].some((name) => name.toLowerCase() === key) &&
    (['ctrl', 'alt', 'shift', 'meta'] as const).every(
      (modifier) => event[`${modifier}Key`] === parts.includes(modifier),
    )
  )
}
