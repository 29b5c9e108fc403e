// Facts about the site's theme that the stylesheet needs and no selector can ask for.
import {
  changedBy,
  holdsMarks,
  isLoading,
  parentsOf,
  selectIn,
  setAttribute,
  watchContent,
} from '../text/content.js'
import { SHOWN, isOn } from '../text/page-wide.js'

/** For a theme's variable font: its axes, without the weight that would override a mark's. */
const AXES = '--bionic-axes'
/** What a theme builds with. Markdown's own lists have no class. */
const BOXES = 'body,main,article,section,div,nav,aside,header,footer,form,menu,:is(ul,ol)[class]'

/**
 * Flags the flex and grid containers of marks. While the mode is on, also flags gradient text and
 * links of the text that have no marks near them, and says whether code is on a light or a dark ground.
 */
export function followTheme(name: string, marks: string, signal: AbortSignal): void {
  const root = document.documentElement
  const flags = ['gradient', 'flex', 'link'].map((flag) => `data-${name}-${flag}`)
  const [gradient, flex, link] = flags
  const withRole = `${marks}:not(b,span,[role])`

  function survey(scopes: Element[]): void {
    if (isLoading()) return
    // A screen reader reads a `strong` apart from the rest of its word.
    for (const scope of scopes) {
      for (const mark of selectIn(scope, isOn(name) ? withRole : `${withRole}:not(:empty)`))
        mark.setAttribute('role', 'none')
    }
    if (!isOn(name)) return surveyLayout(scopes)
    const elements = scopes.flatMap((scope) => selectIn(scope, `:not(${marks}, pre *, svg *)`))
    const clipped = elements.filter((element) =>
      getComputedStyle(element).backgroundClip.includes('text'),
    )
    const axes = elements.map((element) => getComputedStyle(element).fontVariationSettings)
    // A mark may have come by itself.
    const parents = scopes.flatMap((scope) => scope.parentElement ?? [])
    flagContainers([...elements, ...parents])
    if (elements.some(({ localName }) => localName === 'pre')) surveyCode()
    for (const element of clipped) setAttribute(element, gradient, '')
    elements.forEach((element, at) => {
      const others = axes[at].match(/"(?!wght)\w{4}"[^,]*/g)?.join()
      if (others && holdsMarks(element, marks))
        (element as HTMLElement).style.setProperty(AXES, others)
    })
    for (const element of loneLinks(elements, marks)) setAttribute(element, link, '')
  }

  function surveyLayout(scopes: Element[]): void {
    flagContainers([
      ...parentsOf(scopes.flatMap((scope) => selectIn(scope, `${marks}:not(:empty)`))),
    ])
  }

  function flagContainers(elements: Element[]): void {
    const containers = elements.filter(
      (element) =>
        element &&
        /flex|grid|contents/.test(getComputedStyle(element).display) &&
        holdsMarks(element, marks),
    )
    for (const container of containers) setAttribute(container, flex, '')
  }

  function surveyCode(): void {
    if (!isOn(name)) return
    const grounds = new Set([...document.querySelectorAll('pre:has(span)')].map(groundOf))
    setAttribute(root, `data-${name}-code`, grounds.size === 1 ? [...grounds][0] : 'mixed')
  }

  function refresh(): void {
    content.unwatched(() => {
      for (const element of document.querySelectorAll(`[${flags.join('],[')}]`)) {
        for (const flag of flags) element.removeAttribute(flag)
      }
      for (const { style } of document.querySelectorAll<HTMLElement>(`[style*=${AXES}]`))
        style.removeProperty(AXES)
      survey([root])
    })
  }

  // A morph takes the flags away.
  const content = watchContent(
    (added, records) => {
      const stripped = [...flags, 'role'].flatMap((flag) =>
        changedBy(records, [flag]).filter((element) => !element.hasAttribute(flag)),
      )
      survey([...added, ...stripped])
    },
    { attributeFilter: [...flags, 'role'] },
    signal,
  )
  // A theme's layout may depend on the window.
  addEventListener('resize', () => surveyLayout([root]), { signal })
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

/** The links in blocks with no marks that share their box with a paragraph that has some. */
function loneLinks(elements: Element[], marks: string): Element[] {
  const isText = new Map<Element, boolean>()
  return elements.filter((element) => {
    // Tabs and contents lists lead to places on the page.
    const isLink = element.localName === 'a' && !element.matches('[href^="#"]')
    const block = isLink && element.closest('p,li,td')
    const box = block && !holdsMarks(block, marks) && block.closest(BOXES)
    if (box && !isText.has(box)) isText.set(box, !!box.querySelector(`:scope > p > ${marks}`))
    return box && isText.get(box)
  })
}

/** The stylesheet gives code a `lab()` grey, which starts with its lightness in any theme. */
function groundOf(pre: Element): string {
  const grey = getComputedStyle(pre.querySelector('code') ?? pre).webkitTextFillColor
  return parseFloat(grey.slice('lab('.length)) > 50 ? 'dark' : 'light'
}
