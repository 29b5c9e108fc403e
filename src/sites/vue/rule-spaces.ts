// A renderer rule may write white space that is in no token, such as a break's line end or the
// space before a footnote's back link. This hands it to a token.
import type { Renderer, RendererRule, StateCore, Token } from 'markdown-it'

const trimmers = new WeakMap<Token, (html: string) => string>()
const trimmingRules = new WeakSet<RendererRule>()

/** Returns a text token, to be put after `lender`, that renders the white space at its end instead. */
export function lendLineEnd(lender: Token, { md, Token }: StateCore): Token {
  const borrower = new Token('text', '', 0)
  trimHtml(lender, md.renderer, (html) => {
    const end = html.search(/(?<![ \t\n])[ \t\n]*$/)
    borrower.content = html.slice(end)
    return html.slice(0, end)
  })
  return borrower
}

/** Takes the white space that the HTML of a token within a paragraph would start with. */
export function takeLeadingSpace(index: number, { md, tokens, env }: StateCore): string {
  const token = tokens[index]
  if (token.nesting || token.block) return ''
  const rule = md.renderer.rules[token.type]
  const html: unknown = rule?.(tokens, index, md.options, env, md.renderer)
  const space = typeof html === 'string' && /^[ \t\n]+/.exec(html)?.[0]
  if (!space) return ''
  trimHtml(token, md.renderer, (own) => (own.startsWith(space) ? own.slice(space.length) : own))
  return space
}

function trimHtml(token: Token, { rules }: Renderer, trim: (html: string) => string): void {
  trimmers.set(token, trim)
  // Wrapped only now, so that a site's rule is found whichever `use` came first.
  const rule = rules[token.type]
  if (rule && trimmingRules.has(rule)) return
  const trimmingRule: RendererRule = function (this: unknown, tokens, index, options, env, self) {
    const html = rule
      ? rule.call(this, tokens, index, options, env, self)
      : self.renderToken(tokens, index, options)
    // An asynchronous rule answers too late.
    if (typeof html !== 'string') return html
    return trimmers.get(tokens[index])?.(html) ?? html
  }
  trimmingRules.add(trimmingRule)
  rules[token.type] = trimmingRule
}
