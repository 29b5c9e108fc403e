import type { MarkdownIt } from 'markdown-it'
import library from 'markdown-it-footnote'

export function footnotes(md: MarkdownIt): void {
  const { rules } = md.use(library).renderer
  // The library shows a second citation as `[1:1]`.
  rules.footnote_caption = (tokens, at) => `[${Number(tokens[at].meta?.id) + 1}]`
  // It also drops the attributes of its list and its items, such as `dir`.
  for (const type of ['footnote_block_open', 'footnote_open']) {
    const render = rules[type]
    rules[type] = (tokens, at, ...rest) =>
      render(tokens, at, ...rest).replace(
        /<ol|<li/,
        (tag) => tag + md.renderer.renderAttrs(tokens[at]),
      )
  }
}
