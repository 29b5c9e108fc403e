import type { StateCore, Token } from 'markdown-it'

export type PlainTokenClass = new (
  ...fields: [
    type: string,
    tag: string,
    nesting: Token['nesting'],
    level: number,
    content: string,
    attrs: Token['attrs'],
    meta: Token['meta'],
  ]
) => Token

const plainClasses = new WeakMap<object, PlainTokenClass>()

/**
 * A constructor of real tokens: same prototype, same own fields. markdown-it 15's own sets each
 * field through a helper, which at four tokens a word would take most of the render time.
 */
export function plainTokenClass(TokenClass: StateCore['Token']): PlainTokenClass {
  const known = plainClasses.get(TokenClass)
  if (known) return known

  function PlainToken(
    this: Token,
    type: string,
    tag: string,
    nesting: Token['nesting'],
    level: number,
    content: string,
    attrs: Token['attrs'],
    meta: Token['meta'],
  ): void {
    this.type = type
    this.tag = tag
    this.attrs = attrs
    this.map = null
    this.nesting = nesting
    this.level = level
    this.children = null
    this.content = content
    this.markup = ''
    this.info = ''
    this.meta = meta
    this.block = false
    this.hidden = false
  }
  PlainToken.prototype = TokenClass.prototype
  // TypeScript has no way to say that a function is a constructor.
  const PlainClass = PlainToken as unknown as PlainTokenClass
  plainClasses.set(TokenClass, PlainClass)
  return PlainClass
}
