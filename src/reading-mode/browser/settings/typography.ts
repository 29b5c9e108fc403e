// Size and spacing start from what the theme gives each block. CSS cannot read that, so it is measured.
import { firstIn, parentsOf, setAttribute, watchContent } from '../text/content.js'
import type { ContentWatch } from '../text/content.js'
import { BLOCKS } from '../text/page-text.js'
import { adoptedSheet } from './adopted-sheet.js'

/** WCAG 1.4.12, in ems. */
const WIDEST = { 'line-height': 1.5, 'letter-spacing': 0.12, 'word-spacing': 0.16 }
const NORMAL_LINE_HEIGHT = 1.2

type Property = keyof typeof WIDEST
/** `size` is in pixels, and the rest in ems. */
type Metrics = Record<Property | 'size', number> & {
  /** For a diagram: the declarations that keep it from inheriting the change. */
  pinned?: string
}

/** Returns a function that takes a factor for the size, and a share from 0 to 1 of the widest spacing. */
export function adjustTypography(
  name: string,
  marks: string,
): (scale: number, openness: number) => void {
  /** On each block: the index of its metrics. Without the rules it does nothing. */
  const attribute = `data-${name}-type`
  // During a CSS transition, computed styles would still have our previous values.
  const still = `[${attribute}],[${attribute}] :not(${marks},a){transition:none!important}`
  const setRules = adoptedSheet()
  let kinds: Metrics[] = []
  let controller: AbortController | undefined
  let watch: ContentWatch | undefined
  let [scale, openness] = [1, 0]

  function show(): void {
    const rules = kinds.map(
      (metrics, index) => `[${attribute}="${index}"]{${declarations(metrics, scale, openness)}}`,
    )
    setRules(still + rules.join(''))
  }

  function tag(blocks: Element[]): void {
    const staying = new Set(blocks)
    for (const block of document.querySelectorAll(`[${attribute}]`)) {
      if (!staying.has(block)) block.removeAttribute(attribute)
    }
    for (const block of blocks) block.toggleAttribute(attribute, true)
  }

  function remeasure(): void {
    watch?.unwatched(() => {
      const blocks = findBlocks(marks)
      tag(blocks)
      setRules(still)
      const measured = blocks.map((block) => JSON.stringify(measure(block)))
      const distinct = [...new Set(measured)]
      blocks.forEach((block, at) =>
        setAttribute(block, attribute, `${distinct.indexOf(measured[at])}`),
      )
      kinds = distinct.map((metrics) => JSON.parse(metrics) as Metrics)
      show()
    })
  }

  function onChange(added: Element[], records: MutationRecord[]): void {
    const hasText = added.some((element) => firstIn(element, `${BLOCKS},${marks}`))
    // A morph takes the attribute away.
    if (hasText || records.some(({ attributeName }) => attributeName)) remeasure()
  }

  return (...next) => {
    if (next[0] === scale && next[1] === openness) return
    ;[scale, openness] = next
    if (scale === 1 && !openness) {
      controller?.abort()
      controller = undefined
      setRules('')
      tag([])
    } else if (controller) {
      show()
    } else {
      const { signal } = (controller = new AbortController())
      watch = watchContent(onChange, { attributeFilter: [attribute] }, signal)
      // A theme's sizes may depend on the window, or on a stylesheet that comes late.
      for (const type of ['resize', 'load']) addEventListener(type, remeasure, { signal })
      remeasure()
    }
  }
}

/** The blocks with marks, and the headings and other blocks of the same text. */
function findBlocks(marks: string): Element[] {
  const marked = [...parentsOf(document.querySelectorAll(marks))].map(
    (parent) => parent.closest(BLOCKS) ?? parent,
  )
  const texts = new Set(marked.map((block) => block.closest('main,article') ?? block.parentElement))
  const others = [...texts].flatMap((text) => [...(text?.querySelectorAll(BLOCKS) ?? [])])
  const blocks = [...new Set([...marked, ...others])].filter((block) => !block.closest('svg'))
  // Labels would grow out of their boxes. An icon or a formula has none, and grows with its text.
  const diagrams = blocks.flatMap((block) => [
    ...block.querySelectorAll('svg:has(text,foreignObject)'),
  ])
  return [...blocks, ...diagrams]
}

function measure(block: Element): Metrics {
  const style = getComputedStyle(block)
  const size = parseFloat(style.fontSize)
  const inEms = (value: string, normal = 0): number => parseFloat(value) / size || normal
  return {
    pinned:
      block.localName === 'svg'
        ? ['font-size', ...Object.keys(WIDEST)]
            .map((name) => `${name}:${style.getPropertyValue(name)};`)
            .join('')
        : undefined,
    size,
    'line-height': inEms(style.lineHeight, NORMAL_LINE_HEIGHT),
    'letter-spacing': inEms(style.letterSpacing),
    'word-spacing': inEms(style.wordSpacing),
  }
}

function declarations(metrics: Metrics, scale: number, openness: number): string {
  if (metrics.pinned) return metrics.pinned
  // What the theme has wider already stays as wide.
  const opened = (name: Property): number =>
    metrics[name] + Math.max(WIDEST[name] - metrics[name], 0) * openness
  const spacing = (['letter-spacing', 'word-spacing'] as const).map(
    (name) => `${name}:${opened(name)}em`,
  )
  return [`font-size:${metrics.size * scale}px`, `line-height:${opened('line-height')}`]
    .concat(openness ? spacing : [])
    .map((declaration) => `${declaration}!important;`)
    .join('')
}
