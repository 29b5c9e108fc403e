// Size and spacing start from what the theme gives each block. CSS cannot read that, so it is measured.
import { firstIn, parentsOf, watchContent } from '../text/content.js'
import { BLOCKS } from '../text/page-text.js'
import { restyle } from './styles.js'

/** WCAG 1.4.12, in ems. */
const WIDEST = { 'line-height': 1.5, 'letter-spacing': 0.12, 'word-spacing': 0.16 }
const NORMAL_LINE_HEIGHT = 1.2

type Property = keyof typeof WIDEST
/** `size` is in pixels, and the rest in ems. */
type Metrics = Record<Property | 'size', number>

/** Returns a function that takes a factor for the size, and a share from 0 to 1 of the widest spacing. */
export function adjustType(marks: string): (scale: number, openness: number) => void {
  let blocks: Map<HTMLElement, Metrics> | undefined
  let undos: (() => void)[] = []
  let watch: AbortController | undefined
  let [scale, openness] = [1, 0]

  function show(): void {
    for (const undo of undos.splice(0)) undo()
    if (!watch) return
    blocks ??= new Map(findBlocks(marks).map((block) => [block, measure(block)]))
    undos = [...blocks].map(([block, metrics]) =>
      restyle(block, stylesFor(metrics, scale, openness)),
    )
  }

  function remeasure(): void {
    blocks = undefined
    show()
  }

  function startWatching(): AbortController {
    const controller = new AbortController()
    const { signal } = controller
    const hasText = (element: Element): boolean => !!firstIn(element, `${BLOCKS},${marks}`)
    watchContent((added) => added.some(hasText) && remeasure(), {}, signal)
    // A theme's sizes may depend on the window, or on a stylesheet that comes late.
    for (const type of ['resize', 'load']) addEventListener(type, remeasure, { signal })
    return controller
  }

  return (...next) => {
    if (next[0] === scale && next[1] === openness) return
    ;[scale, openness] = next
    if (scale > 1 || openness) {
      watch ??= startWatching()
    } else {
      watch?.abort()
      watch = blocks = undefined
    }
    show()
  }
}

/** The blocks with marks, and the headings and other blocks of the same text. */
function findBlocks(marks: string): HTMLElement[] {
  const marked = [...parentsOf(marks)].map((parent) => parent.closest(BLOCKS) ?? parent)
  const texts = new Set(marked.map((block) => block.closest('main,article') ?? block.parentElement))
  const others = [...texts].flatMap((text) => [...(text?.querySelectorAll(BLOCKS) ?? [])])
  return [...new Set([...marked, ...others])] as HTMLElement[]
}

function measure(block: Element): Metrics {
  const style = getComputedStyle(block)
  const size = parseFloat(style.fontSize)
  const inEms = (value: string, normal = 0): number => parseFloat(value) / size || normal
  return {
    size,
    'line-height': inEms(style.lineHeight, NORMAL_LINE_HEIGHT),
    'letter-spacing': inEms(style.letterSpacing),
    'word-spacing': inEms(style.wordSpacing),
  }
}

function stylesFor(metrics: Metrics, scale: number, openness: number): Record<string, string> {
  // What the theme has wider already stays as wide.
  const opened = (name: Property): number =>
    metrics[name] + Math.max(WIDEST[name] - metrics[name], 0) * openness
  const spacing = {
    'letter-spacing': `${opened('letter-spacing')}em`,
    'word-spacing': `${opened('word-spacing')}em`,
  }
  return {
    'font-size': `${metrics.size * scale}px`,
    'line-height': `${opened('line-height')}`,
    ...(openness && spacing),
  }
}
