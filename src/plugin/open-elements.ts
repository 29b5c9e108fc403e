import { addTo } from '../common/groups.js'
import {
  BLOCKS,
  ENDED_PARENTS,
  END_TAG_SCOPES,
  FOREIGN_OBJECT,
  FORMATTING,
  HEADINGS,
  ITEM_SCOPES,
  ITEM_SIBLINGS,
  PROTECTED_ELEMENTS,
  RAW_TEXT,
  SCOPES,
  TABLE_PARENTS,
} from './elements.js'

/** The name under which a comment stays open, when it outlasts a piece of HTML. */
export const COMMENT = '!--'

/** Starts a component's name, so that `<Link>` or `<Title>` follows no rule of that element. */
const COMPONENT = '<'

export interface ElementRules {
  skip: readonly string[]
  isComponent?: (tag: string) => boolean
}

interface OpenElement {
  name: string
  optsOut: boolean
  /** By itself, or by an element around it. */
  isProtected: boolean
  /** An `svg`, or inside one but outside its `foreignObject`. A mark here would end the drawing. */
  isDrawing: boolean
}

/** The elements around the current point of a document, as a browser's parser has them. */
export class OpenElements {
  /** The least depth since the caller last set it. */
  shallowest = 0
  readonly #stack: OpenElement[] = []
  /** Where each name stands in the stack, so that no tag costs a search of it. */
  readonly #depths = new Map<string, number[]>()
  readonly #rules: ElementRules

  constructor(rules: ElementRules) {
    this.#rules = rules
  }

  get depth(): number {
    return this.#stack.length
  }

  get isProtected(): boolean {
    const innermost = this.#stack.at(-1)
    return !!innermost && (innermost.isProtected || innermost.isDrawing)
  }

  /** The name of the comment or the raw text element that is open, if one is. */
  get rawText(): string | undefined {
    const name = this.#nameAt(-1)
    return name === COMMENT || RAW_TEXT.has(name) ? name : undefined
  }

  /** The name to open and close for a tag of raw HTML, and whether it is a component's. */
  identify(tag: string): [name: string, isComponent: boolean] {
    const name = tag.toLowerCase()
    // The capital in `foreignObject` does not make it a component.
    const isComponent = name !== FOREIGN_OBJECT && !!this.#rules.isComponent?.(tag)
    return [isComponent ? COMPONENT + name : name, isComponent]
  }

  open(name: string, optsOut: boolean): void {
    this.#endImpliedBy(name)
    this.#push(name, optsOut)
  }

  /** Closing an element closes all that was left open inside it. */
  close(name: string): void {
    if (name === this.#nameAt(-1)) return this.closeTo(this.depth - 1)
    // An implied end may have come first, and this tag must not then reach an outer element.
    const scopes = END_TAG_SCOPES.get(name) ?? []
    const depth = this.#find(HEADINGS.has(name) ? HEADINGS : [name], scopes)
    if (depth >= 0) this.closeTo(depth)
  }

  closeTo(depth: number): void {
    while (this.depth > depth) {
      this.#depths.get(this.#nameAt(-1))?.pop()
      this.#stack.pop()
    }
    this.shallowest = Math.min(this.shallowest, depth)
  }

  /** Ends the elements whose end tag may be left out before the start tag `name`. */
  #endImpliedBy(name: string): void {
    const siblings = ITEM_SIBLINGS.get(name)
    if (siblings) this.#endImplied(this.#find(siblings, ITEM_SCOPES))
    if (BLOCKS.has(name)) this.#endImplied(this.#find(['p'], SCOPES))
    while (ENDED_PARENTS.get(name)?.has(this.#nameAt(-1))) this.closeTo(this.depth - 1)

    const parents = TABLE_PARENTS.get(name)
    if (parents) this.#returnToTable(parents)
  }

  #endImplied(depth: number): void {
    if (depth < 0) return
    const formatting = this.#stack.slice(depth).filter(({ name }) => FORMATTING.has(name))
    this.closeTo(depth)
    for (const { name, optsOut } of formatting) this.#push(name, optsOut)
  }

  /** Leaves just `parents` open inside the innermost table. */
  #returnToTable(parents: string[][]): void {
    const table = this.#find(['table'], ['template'])
    if (table < 0) return
    let depth = table + 1
    for (const names of parents) {
      if (!names.includes(this.#nameAt(depth))) {
        this.closeTo(depth)
        this.#push(names[0], false)
      }
      depth++
    }
    this.closeTo(depth)
  }

  #push(name: string, optsOut: boolean): void {
    const tag = name.startsWith(COMPONENT) ? name.slice(1) : name
    const protects =
      PROTECTED_ELEMENTS.has(tag) || RAW_TEXT.has(name) || this.#rules.skip.includes(tag)
    const parent = this.#stack.at(-1)
    const isProtected = optsOut || protects || !!parent?.isProtected
    const isDrawing = tag === 'svg' || (tag !== FOREIGN_OBJECT && !!parent?.isDrawing)
    addTo(this.#depths, name, this.depth)
    this.#stack.push({ name, optsOut, isProtected, isDrawing })
  }

  /** The depth of the innermost of `names`; -1 if none is open, or one of `scopes` is inside it. */
  #find(names: Iterable<string>, scopes: Iterable<string>): number {
    const depth = this.#innermost(names)
    return depth >= 0 && depth >= this.#innermost(scopes) ? depth : -1
  }

  #innermost(names: Iterable<string>): number {
    let depth = -1
    for (const name of names) depth = Math.max(depth, this.#depths.get(name)?.at(-1) ?? -1)
    return depth
  }

  #nameAt(depth: number): string {
    return this.#stack.at(depth)?.name ?? '#none'
  }
}
