// Facts about the site's theme that the stylesheet needs and no selector can ask for.
import { changedBy, watchContent } from '../text/content-watch.js'
import { holdsMarks, isLoading, parentsOf, selectIn, setAttribute } from '../text/dom.js'
import { SHOWN, isOn } from '../text/page-wide.js'
import { flagCodeGround } from './code-ground.js'

/** Each is an attribute, `data-<name>-<flag>`. */
const THEME_FLAGS = ['gradient', 'flex', 'link', 'segment'] as const
/** For a theme's variable font: its axes, without the weight that would override a mark's. */
const AXES = '--bionic-axes'
/** Thai, Lao, Tibetan, Myanmar, Khmer, kana and Han. Only `segment` puts these into marks. */
const UNSPACED_LETTER = /[\u0e00-\u109f\u1780-\u17ff\u3040-\u9fff]/
/** What a theme builds with. Markdown's own lists have no class. */
const BOXES = 'body,main,article,section,div,nav,aside,header,footer,form,menu,:is(ul,ol)[class]'

/**
 * Flags the flex and grid containers of marks. While the mode is on, also flags gradient text, and
 * links of the text that have no marks near them, and a page whose marks were made with `segment`.
 */
export class ThemeFlags {
  readonly #name: string
  readonly #marks: string
  readonly #signal: AbortSignal
  readonly #attributes: string[]

  constructor(name: string, marks: string, signal: AbortSignal) {
    this.#name = name
    this.#marks = marks
    this.#signal = signal
    this.#attributes = THEME_FLAGS.map((flag) => `data-${name}-${flag}`)
  }

  follow(): void {
    const signal = this.#signal
    const attributeFilter = [...this.#attributes, 'role']
    const watch = watchContent(
      // A morph takes our attributes away.
      (added, mutations) => this.#survey([...added, ...strippedBy(mutations, attributeFilter)]),
      { attributeFilter },
      signal,
    )
    // A theme's layout may depend on the window.
    addEventListener('resize', () => this.#surveyLayout([document.documentElement]), { signal })
    document.addEventListener(SHOWN, () => watch.unwatched(() => this.#surveyAfresh()), { signal })
  }

  #surveyAfresh(): void {
    for (const element of document.querySelectorAll(`[${this.#attributes.join('],[')}]`)) {
      for (const attribute of this.#attributes) element.removeAttribute(attribute)
    }
    for (const { style } of document.querySelectorAll<HTMLElement>(`[style*=${AXES}]`)) {
      style.removeProperty(AXES)
    }
    this.#survey([document.documentElement])
  }

  #survey(scopes: Element[]): void {
    if (isLoading()) return
    this.#dropRoles(scopes)
    if (isOn(this.#name)) this.#surveyStyles(scopes)
    else this.#surveyLayout(scopes)
  }

  /** A screen reader reads a `strong` apart from the rest of its word. */
  #dropRoles(scopes: Element[]): void {
    const withRole = `${this.#marks}:not(b,span,[role])`
    const shown = isOn(this.#name) ? withRole : `${withRole}:not(:empty)`
    for (const scope of scopes) {
      for (const mark of selectIn(scope, shown)) mark.setAttribute('role', 'none')
    }
  }

  #surveyLayout(scopes: Element[]): void {
    const marks = scopes.flatMap((scope) => selectIn(scope, `${this.#marks}:not(:empty)`))
    this.#flag('flex', flexContainers([...parentsOf(marks)], this.#marks))
  }

  /** All styles are read before any flag is set, since a flag makes the browser work them out anew. */
  #surveyStyles(scopes: Element[]): void {
    const marks = this.#marks
    const elements = scopes.flatMap((scope) => selectIn(scope, `:not(${marks}, pre *, svg *)`))
    // A mark may have come by itself.
    const parents = scopes.map((scope) => scope.parentElement)
    const gradients = elements.filter(hasGradientText)
    const axes = elements.map(axesWithoutWeight)

    this.#flag('flex', flexContainers([...elements, ...parents], marks))
    if (elements.some(({ localName }) => localName === 'pre')) flagCodeGround(this.#name)
    this.#flag('gradient', gradients)
    this.#flag('link', loneLinks(elements, marks))
    if (scopes.some((scope) => isSegmented(scope, marks))) {
      this.#flag('segment', [document.documentElement])
    }
    for (const [index, element] of (elements as HTMLElement[]).entries()) {
      if (axes[index] && holdsMarks(element, marks)) element.style.setProperty(AXES, axes[index])
    }
  }

  #flag(flag: (typeof THEME_FLAGS)[number], elements: Element[]): void {
    for (const element of elements) setAttribute(element, `data-${this.#name}-${flag}`, '')
  }
}

/** The elements that have lost one of `attributes`. */
function strippedBy(mutations: MutationRecord[], attributes: string[]): Element[] {
  return attributes.flatMap((name) =>
    changedBy(mutations, [name]).filter((element) => !element.hasAttribute(name)),
  )
}

function flexContainers(elements: (Element | null)[], marks: string): Element[] {
  return elements
    .filter((element) => element !== null)
    .filter((element) => /flex|grid|contents/.test(getComputedStyle(element).display))
    .filter((element) => holdsMarks(element, marks))
}

function isSegmented(scope: Element, marks: string): boolean {
  if (!UNSPACED_LETTER.test(scope.textContent)) return false
  return selectIn(scope, marks).some(({ textContent }) => UNSPACED_LETTER.test(textContent))
}

function hasGradientText(element: Element): boolean {
  return getComputedStyle(element).backgroundClip.includes('text')
}

function axesWithoutWeight(element: Element): string | undefined {
  const { fontVariationSettings } = getComputedStyle(element)
  return fontVariationSettings.match(/"(?!wght)\w{4}"[^,]*/g)?.join()
}

/** The links in blocks with no marks that share their box with a paragraph that has some. */
function loneLinks(elements: Element[], marks: string): Element[] {
  const boxHasMarks = new Map<Element, boolean>()
  return elements.filter((element) => {
    // Tabs and contents lists lead to places on the page.
    if (element.localName !== 'a' || element.matches('[href^="#"]')) return false
    const block = element.closest('p,li,td')
    if (!block || holdsMarks(block, marks)) return false
    const box = block.closest(BOXES)
    if (!box) return false
    if (!boxHasMarks.has(box)) boxHasMarks.set(box, !!box.querySelector(`:scope > p > ${marks}`))
    return boxHasMarks.get(box)
  })
}
