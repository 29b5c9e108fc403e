/** Their text is never marked, whatever `skip` says. */
const PROTECTED_ELEMENTS =
  /^(strong|b|code|kbd|samp|var|pre|script|style|textarea|option|svg|math|rt)$/

export const OPT_OUT_CLASS = /(^|[\s"'])no-bionic($|[\s"'])/

/** The elements around the current point of a document, and whether any protects its text. */
export class OpenElements {
  readonly names: string[] = []
  /** The least depth since the caller last set it. */
  shallowest = 0
  // Counted by name, so that a stray closing tag costs no search of the stack.
  readonly #counts = new Map<string, number>()
  readonly #skip: readonly string[]
  #protectedFrom = Infinity

  constructor(skip: readonly string[]) {
    this.#skip = skip
  }

  get isProtected(): boolean {
    return this.names.length > this.#protectedFrom
  }

  open(name: string, optsOut: boolean): void {
    if (!this.isProtected) {
      const protects = optsOut || PROTECTED_ELEMENTS.test(name) || this.#skip.includes(name)
      this.#protectedFrom = protects ? this.names.length : Infinity
    }
    this.names.push(name)
    this.#count(name, 1)
  }

  /** As in a browser, closing an element closes all that was left open inside it. */
  close(name: string): void {
    if (this.#counts.get(name)) this.closeTo(this.names.lastIndexOf(name))
  }

  closeTo(depth: number): void {
    while (this.names.length > depth) this.#count(this.names.pop() as string, -1)
    this.shallowest = Math.min(this.shallowest, depth)
  }

  #count(name: string, change: number): void {
    this.#counts.set(name, (this.#counts.get(name) ?? 0) + change)
  }
}
