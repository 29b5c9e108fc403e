import MarkdownIt, { type MarkdownIt as Parser, type Token } from 'markdown-it'
import footnote from 'markdown-it-footnote'
import { lineAt } from '../../common/lines.js'
import { frontMatter } from '../../front-matter/hook.js'
import { FrontMatterError } from '../../front-matter/error.js'
import type { Data } from '../../front-matter/parse.js'
import type { Settings } from '../../plugin/options.js'
import { bionic } from '../../plugin/plugin.js'
import { math } from './math.js'
import { Problem, causeOf } from '../../common/problems.js'

export interface Post {
  body: string
  data: Data
  /** The text of the first heading. */
  heading?: string
}

export function createParser(settings: Settings, html: boolean): Parser {
  return new MarkdownIt({ html, linkify: true })
    .use(frontMatter)
    .use(footnote)
    .use(math)
    .use(bionic, settings)
}

export function renderPost(md: Parser, text: string): Post {
  const env = { frontmatter: {} }
  const tokens = parse(md, text, env)
  const heading = tokens.find((_, index) => tokens[index - 1]?.type === 'heading_open')
  return {
    body: md.renderer.render(tokens, md.options, env),
    data: env.frontmatter,
    heading: heading?.children?.map(plainText).join(''),
  }
}

function parse(md: Parser, text: string, env: Data): Token[] {
  try {
    return md.parse(text, env)
  } catch (error) {
    if (error instanceof FrontMatterError) {
      throw new Problem(`invalid front matter: ${error.reason}`, error.line)
    }
    // The plugin throws for a bad `bionic` value, and knows no lines.
    throw new Problem(causeOf(error), lineAt(text, text.search(/^[ \t]*["']?bionic["']?\s*:/m)))
  }
}

function plainText({ type, content }: Token): string {
  if (type.endsWith('break')) return ' '
  return type === 'html_inline' ? '' : content
}
