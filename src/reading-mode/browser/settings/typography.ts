// Size and spacing start from what the theme gives each block. CSS cannot read that, so it is measured.
import { watchContent, type ContentWatch } from '../text/content-watch.js'
import { TEXT_BLOCKS, firstIn, parentsOf, setAttribute } from '../text/dom.js'
import { adoptedSheet } from './adopted-sheet.js'
import { declarations, formulaRules, measure, type Adjustment, type Metrics } from './metrics.js'

export class Typography {
  readonly #marks: string
  /** On each block: the index of its metrics. Without the rules it does nothing. */
  readonly #attribute: string
  /** During a CSS transition, computed styles would still have our previous values. */
  readonly #noTransitions: string
  readonly #setRules = adoptedSheet()
  #adjustment: Adjustment = { scale: 1, openness: 0 }
  #distinctMetrics: Metrics[] = []
  /** The page is followed only while its type is adjusted. */
  #following?: { controller: AbortController; watch: ContentWatch }

  constructor(name: string, marks: string) {
    const attribute = `data-${name}-type`
    this.#marks = marks
    this.#attribute = attribute
    this.#noTransitions = `[${attribute}],[${attribute}] :not(${marks},a){transition:none!important}`
  }

  set(adjustment: Adjustment): void {
    const { scale, openness } = adjustment
    if (scale === this.#adjustment.scale && openness === this.#adjustment.openness) return
    this.#adjustment = adjustment
    if (scale === 1 && openness === 0) this.#stop()
    else if (this.#following) this.#show()
    else this.#start()
  }

  #start(): void {
    const controller = new AbortController()
    const { signal } = controller
    const init = { attributeFilter: [this.#attribute] }
    const watch = watchContent((added, changes) => this.#onChange(added, changes), init, signal)
    this.#following = { controller, watch }
    // A theme's sizes may depend on the window, or on a stylesheet that comes late.
    for (const type of ['resize', 'load'])
      addEventListener(type, () => this.#remeasure(), { signal })
    this.#remeasure()
  }

  #stop(): void {
    this.#following?.controller.abort()
    this.#following = undefined
    this.#setRules('')
    this.#tagOnly([])
  }

  #onChange(added: Element[], mutations: MutationRecord[]): void {
    const hasText = added.some((element) => firstIn(element, `${TEXT_BLOCKS},${this.#marks}`))
    // A morph takes the attribute away.
    if (hasText || mutations.some(({ attributeName }) => attributeName)) this.#remeasure()
  }

  #remeasure(): void {
    this.#following?.watch.unwatched(() => {
      const blocks = findBlocks(this.#marks)
      this.#tagOnly(blocks)
      this.#setRules(this.#noTransitions)
      // As JSON, so that blocks with equal metrics share a rule.
      const measured = blocks.map((block) => JSON.stringify(measure(block)))
      const distinct = [...new Set(measured)]
      for (const [at, block] of blocks.entries()) {
        setAttribute(block, this.#attribute, String(distinct.indexOf(measured[at])))
      }
      this.#distinctMetrics = distinct.map((metrics) => JSON.parse(metrics) as Metrics)
      this.#show()
    })
  }

  #tagOnly(blocks: Element[]): void {
    const staying = new Set(blocks)
    for (const block of document.querySelectorAll(`[${this.#attribute}]`)) {
      if (!staying.has(block)) block.removeAttribute(this.#attribute)
    }
    for (const block of blocks) block.toggleAttribute(this.#attribute, true)
  }

  #show(): void {
    const rules = this.#distinctMetrics.map((metrics, index) => {
      return `[${this.#attribute}="${index}"]{${declarations(metrics, this.#adjustment)}}`
    })
    const formulas = formulaRules(`[${this.#attribute}]`, this.#adjustment)
    this.#setRules(this.#noTransitions + rules.join('') + formulas)
  }
}

/** The blocks with marks, and the headings and other blocks of the same text. */
function findBlocks(marks: string): Element[] {
  const marked = [...parentsOf(document.querySelectorAll(marks))].map(
    (parent) => parent.closest(TEXT_BLOCKS) ?? parent,
  )
  const texts = new Set(marked.map((block) => block.closest('main,article') ?? block.parentElement))
  const others = [...texts].flatMap((text) => [...(text?.querySelectorAll(TEXT_BLOCKS) ?? [])])
  const blocks = [...new Set([...marked, ...others])].filter((block) => !block.closest('svg'))
  // Labels would grow out of their boxes. An icon or a formula has none, and grows with its text.
  const diagrams = blocks.flatMap((block) => [
    ...block.querySelectorAll('svg:has(text,foreignObject)'),
  ])
  return [...blocks, ...diagrams]
}
