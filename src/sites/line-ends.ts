// Breaks and blocks end their HTML with a line end that is in no token. This hands it to one.
import type { RendererRule, StateCore, Token } from 'markdown-it'

const borrowers = new WeakMap<Token, Token>()
const lendingRules = new WeakSet<RendererRule>()

/** Returns a text token, to be put after `lender`, that renders the white space at its end instead. */
export function lendLineEnd(lender: Token, { md: { renderer }, Token }: StateCore): Token {
  const borrower = new Token('text', '', 0)
  borrowers.set(lender, borrower)

  // Wrapped only now, so that a site's rule is found whichever `use` came first.
  const rule = renderer.rules[lender.type]
  if (rule && lendingRules.has(rule)) return borrower
  const lendingRule: RendererRule = (tokens, index, options, env, self) => {
    const html = rule
      ? rule(tokens, index, options, env, self)
      : self.renderToken(tokens, index, options)
    const token = borrowers.get(tokens[index])
    // An asynchronous rule answers too late.
    if (!token || typeof html !== 'string') return html
    const end = html.search(/(?<![ \t\n])[ \t\n]*$/)
    token.content = html.slice(end)
    return html.slice(0, end)
  }
  lendingRules.add(lendingRule)
  renderer.rules[lender.type] = lendingRule
  return borrower
}
