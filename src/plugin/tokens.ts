import type { StateCore, Token } from 'markdown-it'

type TokenClass = StateCore['Token']

const quickClasses = new WeakMap<TokenClass, TokenClass>()

/**
 * A constructor of the same tokens as the parser's: its prototype, and every field their own. That of
 * markdown-it 15 defines each field through a helper, and would double the time of a render.
 */
export function quickTokenClass(ParserToken: TokenClass): TokenClass {
  const known = quickClasses.get(ParserToken)
  if (known) return known

  // Not a class that extends the parser's, which would have to call that constructor.
  function QuickToken(this: Token, type: string, tag: string, nesting: Token['nesting']): void {
    this.type = type
    this.tag = tag
    this.nesting = nesting
    this.level = 0
    this.attrs = this.map = this.children = this.meta = null
    this.content = this.markup = this.info = ''
    this.block = this.hidden = false
  }
  QuickToken.prototype = ParserToken.prototype

  // TypeScript has no way to say that a function is a constructor.
  const QuickClass = QuickToken as unknown as TokenClass
  const fieldCount = (Class: TokenClass): number => Object.keys(new Class('', '', 0)).length
  // A parser whose tokens have more fields makes its own.
  const chosen = fieldCount(QuickClass) === fieldCount(ParserToken) ? QuickClass : ParserToken
  quickClasses.set(ParserToken, chosen)
  return chosen
}
