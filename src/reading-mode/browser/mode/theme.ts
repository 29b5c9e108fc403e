// Two facts about the site's theme that the stylesheet needs and no selector can ask for.
import { isLoading, selectIn, setAttribute, watchContent } from '../text/content.js'
import { SHOWN, isOn } from '../text/page-wide.js'

/** While the mode is on, flags gradient text, and says whether code is on a light or a dark ground. */
export function followTheme(name: string, marks: string, signal: AbortSignal): void {
  const root = document.documentElement
  const gradient = `data-${name}-gradient`

  function survey(scopes: Element[]): void {
    if (!isOn(name) || isLoading()) return
    const elements = scopes.flatMap((scope) => selectIn(scope, `:not(${marks}, pre *, svg *)`))
    const clipped = elements.filter((element) =>
      getComputedStyle(element).backgroundClip.includes('text'),
    )
    if (elements.some(({ localName }) => localName === 'pre')) surveyCode()
    for (const element of clipped) setAttribute(element, gradient, '')
  }

  function surveyCode(): void {
    if (!isOn(name)) return
    const grounds = new Set([...document.querySelectorAll('pre:has(span)')].map(groundOf))
    setAttribute(root, `data-${name}-code`, grounds.size === 1 ? [...grounds][0] : 'mixed')
  }

  function refresh(): void {
    for (const element of document.querySelectorAll(`[${gradient}]`))
      element.removeAttribute(gradient)
    survey([root])
  }

  watchContent(survey, {}, signal)
  document.addEventListener(SHOWN, refresh, { signal })

  // A theme goes dark by an attribute or by the system's setting, perhaps with a transition.
  const observer = new MutationObserver(surveyCode)
  const observe = (): void => {
    for (const element of [root, document.body])
      if (element) observer.observe(element, { attributes: true })
  }
  observe()
  addEventListener('DOMContentLoaded', observe, { signal })
  signal.addEventListener('abort', () => observer.disconnect())
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', surveyCode, { signal })
  addEventListener(
    'transitionend',
    ({ target, propertyName }) =>
      propertyName === 'color' &&
      (target as Element).querySelector('pre, :scope:is(pre, code) > *') &&
      surveyCode(),
    { signal },
  )
}

/** The stylesheet gives code a `lab()` grey, which starts with its lightness in any theme. */
function groundOf(pre: Element): string {
  const grey = getComputedStyle(pre.querySelector('code') ?? pre).webkitTextFillColor
  return parseFloat(grey.slice('lab('.length)) > 50 ? 'dark' : 'light'
}
