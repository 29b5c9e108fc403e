// The head's script and a theme's copy of the client are separate bundles that share one page.

/** Fired on the document each time that a mode's attribute has changed. */
export const SHOWN = 'markdown-it-bionic'

/** The page's one instance of something, whichever bundle asks first. */
export function pageWide<Value>(name: string, create: () => Value): Value {
  const shared = document as unknown as Record<symbol, Value | undefined>
  return (shared[Symbol.for(`markdown-it-bionic.${name}`)] ??= create())
}

export function isOn(name: string): boolean {
  return document.documentElement.getAttribute(`data-${name}`) === 'on'
}
