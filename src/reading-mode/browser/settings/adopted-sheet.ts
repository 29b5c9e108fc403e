/**
 * Returns a function that sets the rules of a stylesheet that is in no element. So no copy of the
 * page holds them, no morph takes them away, and a content security policy allows them.
 */
export function adoptedSheet(): (rules: string) => void {
  let sheet: CSSStyleSheet | undefined
  let current = ''
  return (rules) => {
    if (rules === current || !document.adoptedStyleSheets) return
    current = rules
    sheet ??= new CSSStyleSheet()
    // `!important` inside a cascade layer outranks a theme's `!important`.
    sheet.replaceSync(`@layer{${rules}}`)
    if (!document.adoptedStyleSheets.includes(sheet)) {
      document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet]
    }
  }
}
