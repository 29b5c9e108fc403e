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
const MODIFIERS = ['ctrl', 'alt', 'shift', 'meta'] as const
const ASCII_SIGN = /^[!-/:-@[-`{-~]$/

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | `${(typeof MODIFIERS)[number]}Key`>

/** Whether a key press is the shortcut, and is not meant for something else. */
export function isShortcutPress(event: KeyboardEvent, shortcut: string): boolean {
  if (isTyping(event) || event.isComposing || event.repeat) return false
  return matchesShortcut(event, shortcut)
}

function isTyping(event: KeyboardEvent): boolean {
  // Unlike `event.target`, this sees into shadow roots.
  const target = event.composedPath()[0] as Partial<HTMLElement>
  if (target.closest?.('.bionic-panel')) return false
  return !!(target.isContentEditable || target.matches?.('input,textarea,select'))
}

export function matchesShortcut(press: KeyPress, shortcut: string): boolean {
  // A `+` at the end is the key.
  const modifiers = shortcut.toLowerCase().split(/\+(?!$)/)
  const key = modifiers.pop()
  // It may take Shift to type a sign such as `?`.
  if (press.shiftKey && press.key === key && ASCII_SIGN.test(key)) modifiers.push('shift')

  const hasKey = [press.key, keyAtPosition(press)].some((name) => name?.toLowerCase() === key)
  return hasKey && MODIFIERS.every((name) => press[`${name}Key`] === modifiers.includes(name))
}

/** For a key that types something else than its name: with Shift, or on a non-Latin layout. */
function keyAtPosition({ key, code, shiftKey }: KeyPress): string | undefined {
  const isForeign = !/^[!-~]/.test(key) || key === 'Dead'
  if (isForeign || code.startsWith('Digit')) return SIGNS[code] ?? code.replace(/^(Key|Digit)/, '')
  return shiftKey && !/^[a-z]/i.test(key) ? SIGNS[code] : undefined
}
