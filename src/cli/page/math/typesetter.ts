import katex, { type KatexOptions } from 'katex'
import 'katex/contrib/mhchem'

const MAX_LENGTH = 20_000
/** In TeX's tokens that macros add. KaTeX limits only how often macros expand, not to what size. */
const MAX_EXPANSION = 20_000
const MAX_PAGE_EXPANSION = 200_000
/** Up to this length, KaTeX's own macros cannot add much. */
const SHORT = 200

const DEFINES =
  /\\(?:[gex]?def|let|futurelet|(?:re)?newcommand|providecommand|DeclareMathOperator)(?![a-z])/i
const NEW_COMMAND = /\\newcommand\s*(?:\{\s*)?(\\(?:[a-z@]+|.))/gi

type Macros = NonNullable<KatexOptions['macros']>

/** What authors know from LaTeX and MathJax, and KaTeX lacks. */
const MISSING_MACROS: Macros = {
  // A definition may replace an earlier one, or one of KaTeX's own such as `\R`.
  '\\newcommand': '\\renewcommand',
  '\\mbox': '\\text',
  '\\label': String.raw`\@firstoftwo{}{#1}`,
  '\\require': String.raw`\@firstoftwo{}{#1}`,
  '\\DeclareMathOperator': String.raw`\@ifstar\@declareWithLimits\@declare`,
  '\\@declare': String.raw`\gdef#1{\operatorname{#2}}`,
  '\\@declareWithLimits': String.raw`\gdef#1{\operatorname*{#2}}`,
}

/** What is used here of the object that KaTeX gives to a macro that is a function. */
interface Expander {
  macros: { get(name: string): string | { tokens?: { text: string }[] } | undefined }
  consumeArgs(...args: unknown[]): unknown[][]
}

/** Turns one page's TeX into HTML. Its macros last from formula to formula. */
export class Typesetter {
  #macros = { ...MISSING_MACROS }
  #expansion = 0

  /** Throws for bad TeX, and for a formula past a limit. */
  render(tex: string, displayMode: boolean): string {
    if (tex.length > MAX_LENGTH) {
      throw new Error(`the formula is longer than ${MAX_LENGTH} characters`)
    }

    const options: KatexOptions = {
      displayMode,
      macros: this.#macros,
      globalGroup: true,
      strict: 'ignore',
    }
    const names = tex.match(/\\[a-z@]+|\\?[^]/gi) ?? []
    const mayGrow =
      tex.length > SHORT ||
      DEFINES.test(tex) ||
      names.some((name) => Object.hasOwn(this.#macros, name))
    // `\renewcommand` needs something to replace.
    const defined = [...tex.matchAll(NEW_COMMAND)].map(([, name]) => name)
    for (const name of defined) this.#macros[name] ??= ''
    try {
      if (mayGrow) this.#checkExpansion(tex, options)
      return katex.renderToString(tex, options)
    } finally {
      for (const name of defined) if (this.#macros[name] === '') delete this.#macros[name]
    }
  }

  /** A trial parse, with a first macro that meters all the others. */
  #checkExpansion(tex: string, options: KatexOptions): void {
    const limit = Math.min(MAX_EXPANSION, MAX_PAGE_EXPANSION - this.#expansion)
    let size = 0
    const meter = (expander: object): string => {
      meterMacros(expander as Expander, (count) => {
        size += count
        if (size > limit) throw new RangeError()
      })
      return ''
    }
    // A copy, as the trial's definitions must not stay.
    const macros = { ...this.#macros, '\\bionicMeter': meter }
    try {
      const parser = katex as unknown as { __parse(tex: string, options: KatexOptions): void }
      parser.__parse(`\\bionicMeter ${tex}`, { ...options, macros })
    } catch {
      // Bad TeX fails again in the real parse, with the right position.
    }
    if (size > MAX_EXPANSION) {
      throw new Error(`macros expand the formula by over ${MAX_EXPANSION} tokens`)
    }
    if (size > limit) {
      throw new Error(`macros expand the page's formulas by over ${MAX_PAGE_EXPANSION} tokens`)
    }
    this.#expansion += size
  }
}

/** Calls `spend` with what a macro will add, before KaTeX builds it. */
function meterMacros(expander: Expander, spend: (count: number) => void): void {
  const get = expander.macros.get.bind(expander.macros)
  const consumeArgs = expander.consumeArgs.bind(expander)
  let body: string[] = []
  let isOwn = false

  expander.macros.get = (name) => {
    const macro = get(name)
    isOwn = typeof macro === 'object'
    body = typeof macro === 'string' ? [...macro] : (macro?.tokens?.map(({ text }) => text) ?? [])
    return macro
  }
  // KaTeX calls this once for each expansion, just after it has looked up the macro.
  expander.consumeArgs = (...args) => {
    const values = consumeArgs(...args)
    let added = isOwn ? body.length : 0
    for (const [index, value] of values.entries()) {
      const uses = body.filter((text, at) => text === '#' && body[at + 1] === `${index + 1}`)
      added += value.length * Math.max(uses.length - 1, 0)
    }
    spend(added)
    return values
  }
}
