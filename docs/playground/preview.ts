import MarkdownIt from 'markdown-it'
import footnote from 'markdown-it-footnote'
import { math } from '../../src/cli/page/math/math-plugin.js'
import bionic, { type PageOptions } from '../../src/index.js'

/** In characters. Past this, a browser takes seconds to lay the result out. */
const MAX_LENGTH = 100_000

// With no `html` option, typed tags are text.
const md = new MarkdownIt().use(footnote).use(math, [])
// Loading an image would tell its server of this page.
md.renderer.rules.image = (tokens, index) => `🖼 ${md.utils.escapeHtml(tokens[index].content)}`
// Leaving the page would lose the text.
md.renderer.rules.link_open = (tokens, index, options, _env, self) => {
  tokens[index].attrSet('target', '_blank')
  tokens[index].attrSet('rel', 'noreferrer')
  return self.renderToken(tokens, index, options)
}

/** Throws for a bad option, and for a text that is too long. */
export function renderPreview(text: string, options: PageOptions): string {
  if (text.length > MAX_LENGTH) {
    const [length, limit] = [text.length, MAX_LENGTH].map((count) => count.toLocaleString('en'))
    throw new Error(`The text is too long: it has ${length} characters, and the limit is ${limit}.`)
  }
  // Bad TeX shows in place, so it needs no warning.
  return md.use(bionic, { ...options, tag: 'b' }).render(text, { warn() {} })
}
