/** Sets inline styles, which a content security policy allows this way. Returns what undoes it. */
export function restyle(element: HTMLElement, values: Record<string, string>): () => void {
  const { style } = element
  const before = Object.keys(values).map(
    (name) => [name, style.getPropertyValue(name), style.getPropertyPriority(name)] as const,
  )
  for (const [name, value] of Object.entries(values)) style.setProperty(name, value, 'important')
  return () => {
    for (const declaration of before) style.setProperty(...declaration)
    if (element.getAttribute('style') === '') element.removeAttribute('style')
  }
}
