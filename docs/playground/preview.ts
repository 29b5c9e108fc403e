// Renders a post as the hosts do: with front matter and raw HTML.
import MarkdownIt from 'markdown-it'
import footnote from 'markdown-it-footnote'
import { math } from '../../src/cli/page/math/math-plugin.js'
import frontMatter from '../../src/front-matter.js'
import bionic, { type PageOptions } from '../../src/index.js'
import { pageChoice } from '../../src/plugin/choice.js'
import { cleanHtml, setAside, type CleanedHtml } from './clean-html.js'

export interface Preview extends CleanedHtml {
  /** What the post's `bionic` key holds, if it has one. */
  choice: unknown
}

/** In characters. Past this, a browser takes seconds to lay the result out. */
const MAX_LENGTH = 100_000

const md = new MarkdownIt({ html: true }).use(frontMatter).use(footnote).use(math, [])
// KaTeX needs the styles and classes that typed HTML may not have.
for (const name of ['math_inline', 'math_display', 'math_block']) {
  const render = md.renderer.rules[name]
  md.renderer.rules[name] = (tokens, index, options, env, self) =>
    setAside(render?.(tokens, index, options, env, self) ?? '', env?.formulas as string[])
}
// A column's alignment comes as a `style`, which does not survive the cleaning.
md.core.ruler.push('align', ({ tokens }) => {
  for (const token of tokens) {
    const side = /^text-align:(\w+)$/.exec(`${token.attrGet('style')}`)?.[1]
    if (side) token.attrSet('align', side)
  }
})

/** Throws for bad front matter, and for a text that is too long. */
export function renderPreview(text: string, options: PageOptions): Preview {
  if (text.length > MAX_LENGTH) {
    const [length, limit] = [text.length, MAX_LENGTH].map((count) => count.toLocaleString('en'))
    throw new Error(`The text is too long: it has ${length} characters, and the limit is ${limit}.`)
  }
  // Bad TeX shows in place, so it needs no warning.
  const env = { formulas: [], warn() {} }
  const html = md.use(bionic, { ...options, tag: 'b' }).render(text, env)
  const cleaned = cleanHtml(html, env.formulas)
  setDirections(cleaned.content)
  return { ...cleaned, choice: pageChoice(env) }
}

/** Puts a bullet or a quotation's bar beside its text, where the author has set no direction. */
function setDirections(content: DocumentFragment): void {
  for (const block of content.querySelectorAll<HTMLElement>('li, blockquote')) {
    if (!block.closest('[dir]:not([dir=auto])')) block.dir = 'auto'
  }
}
