/** The signs that these keys type on a US keyboard, without Shift. */
const SIGNS: Record<string, string | undefined> = {
  Backquote: '`',
  Minus: '-',
  Equal: '=',
  BracketLeft: '[',
  BracketRight: ']',
  Backslash: '\\',
  Semicolon: ';',
  Quote: "'",
  Comma: ',',
  Period: '.',
  Slash: '/',
}

/** Whether a key press is the shortcut, and is not meant for something else. */
export function isShortcutPress(event: KeyboardEvent, shortcut: string): boolean {
  // Unlike `event.target`, this sees into shadow roots.
  const target = event.composedPath()[0] as HTMLElement
  const isTyping = target.isContentEditable || /^(INPUT|TEXTAREA|SELECT)$/.test(target.tagName)
  const isInPanel = !!(target as Partial<Element>).closest?.('.bionic-panel')
  if ((isTyping && !isInPanel) || event.isComposing || event.repeat) return false

  const parts = shortcut.toLowerCase().split(/\+(?!$)/)
  const key = parts.pop()
  // It may take Shift to type a sign such as `?`.
  if (event.shiftKey && event.key === key && /^[!-/:-@[-`{-~]$/.test(key)) parts.push('shift')
  return (
    [event.key, keyAtPosition(event)].some((name) => name?.toLowerCase() === key) &&
    (['ctrl', 'alt', 'shift', 'meta'] as const).every(
      (modifier) => event[`${modifier}Key`] === parts.includes(modifier),
    )
  )
}

/** For a key that types something else than its name: with Shift, or on a non-Latin layout. */
function keyAtPosition({ key, code, shiftKey }: KeyboardEvent): string | undefined {
  const isForeign = !/^[!-~]/.test(key) || key === 'Dead'
  if (isForeign || code.startsWith('Digit')) return SIGNS[code] ?? code.replace(/^(Key|Digit)/, '')
  return shiftKey && !/^[a-z]/i.test(key) ? SIGNS[code] : undefined
}
