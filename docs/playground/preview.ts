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

/** Throws for bad front matter, and for a text that is too long. */
export function renderPreview(text: string, options: PageOptions): Preview {
  if (text.length > MAX_LENGTH) {
    const [length, limit] = [text.length, MAX_LENGTH].map((count) => count.toLocaleString('en'))
    throw new Error(`The text is too long: it has ${length} characters, and the limit is ${limit}.`)
  }
  // Bad TeX shows in place, so it needs no warning.
  const env = { formulas: [], warn() {} }
  const html = md.use(bionic, { ...options, tag: 'b' }).render(text, env)
  return { ...cleanHtml(html, env.formulas), choice: pageChoice(env) }
}
