// The type that a theme gives a block, and the same as the reader wants it.

/** WCAG 1.4.12, in ems. */
const WIDEST = { 'line-height': 1.5, 'letter-spacing': 0.12, 'word-spacing': 0.16 }
const NORMAL_LINE_HEIGHT = 1.2

type Spacing = keyof typeof WIDEST

/** `size` is in pixels, and the rest in ems. */
export type Metrics = Record<Spacing | 'size', number> & {
  /** For a diagram: the declarations that keep it from inheriting the change. */
  pinned?: string
}

export interface Adjustment {
  /** A factor for the size. */
  scale: number
  /** A share of the widest spacing, from 0 to 1. */
  openness: number
}

export function measure(block: Element): Metrics {
  const style = getComputedStyle(block)
  const size = parseFloat(style.fontSize)
  const inEms = (value: string, normal = 0): number => parseFloat(value) / size || normal
  return {
    pinned: block.localName === 'svg' ? pin(style) : undefined,
    size,
    'line-height': inEms(style.lineHeight, NORMAL_LINE_HEIGHT),
    'letter-spacing': inEms(style.letterSpacing),
    'word-spacing': inEms(style.wordSpacing),
  }
}

function pin(style: CSSStyleDeclaration): string {
  const names = ['font-size', ...Object.keys(WIDEST)]
  return names.map((name) => `${name}:${style.getPropertyValue(name)};`).join('')
}

export function declarations(metrics: Metrics, { scale, openness }: Adjustment): string {
  if (metrics.pinned) return metrics.pinned
  // What the theme has wider already stays as wide.
  const opened = (name: Spacing): number =>
    metrics[name] + Math.max(WIDEST[name] - metrics[name], 0) * openness

  const all = [`font-size:${metrics.size * scale}px`, `line-height:${opened('line-height')}`]
  if (openness) {
    all.push(`letter-spacing:${opened('letter-spacing')}em`)
    all.push(`word-spacing:${opened('word-spacing')}em`)
  }
  return all.map((declaration) => `${declaration}!important;`).join('')
}

/** A formula in `blocks` is spaced by its typesetter. If a numbered one grew, it would hit its number. */
export function formulaRules(blocks: string, { scale, openness }: Adjustment): string {
  const numbered = `${blocks} :is(.katex-display:has(.tag,.katex-tag),.eqno){font-size:${1 / scale}em}`
  const spaced = `${blocks} :is(.katex,mjx-container,math){letter-spacing:0;word-spacing:0}`
  return openness ? numbered + spaced : numbered
}
