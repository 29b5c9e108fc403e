import type { StateCore, Token } from 'markdown-it'

export type SlimTokenClass = new (
  type: string,
  tag: string,
  nesting: Token['nesting'],
  level: number,
  content: string,
  attrs: Token['attrs'],
  meta: Token['meta'],
) => Token

/** A copy of a token may lack these and still renders the same. Setting one affects only that token. */
const SHARED_FIELDS = {
  map: null,
  children: null,
  markup: '',
  info: '',
  block: false,
  hidden: false,
}

const slimClasses = new WeakMap<object, SlimTokenClass>()

/** Whether `token` opens or closes a mark. Only those and their text are slim. */
export function isMarkTag(token: Token): boolean {
  return token.nesting !== 0 && !Object.hasOwn(token, 'markup')
}

/**
 * A kind of the host's `Token` that keeps the fields that never vary on its prototype. Each word
 * makes four tokens, so their size decides the time and the memory that a long page takes.
 */
export function slimTokenClass(TokenClass: StateCore['Token']): SlimTokenClass {
  const known = slimClasses.get(TokenClass)
  if (known) return known

  // Not a class that extends `Token`: its constructor would have to set all the fields.
  function SlimToken(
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
    this.nesting = nesting
    this.level = level
    this.content = content
    this.attrs = attrs
    this.meta = meta
  }
  SlimToken.prototype = Object.assign(Object.create(TokenClass.prototype) as Token, SHARED_FIELDS)
  // TypeScript has no way to say that a function is a constructor.
  const SlimClass = SlimToken as unknown as SlimTokenClass
  slimClasses.set(TokenClass, SlimClass)
  return SlimClass
}
