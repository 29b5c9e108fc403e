import MarkdownIt, { type MarkdownIt as Parser, type Token } from 'markdown-it'
import footnote from 'markdown-it-footnote'
import { lineAt } from '../../common/lines.js'
import { Problem, causeOf } from '../../common/problems.js'
import { FrontMatterError } from '../../front-matter/error.js'
import { frontMatter } from '../../front-matter/hook.js'
import type { Data } from '../../front-matter/parse.js'
import type { Settings } from '../../plugin/options.js'
import { bionic } from '../../plugin/plugin.js'
import { relocateAddresses } from './addresses.js'
import { github, plainText } from './github.js'
import type { MathDialect } from './math/delimiters.js'
import { math } from './math/math-plugin.js'
import { findLines, recordPositions } from './positions.js'

export interface Post {
  body: string
  data: Data
  /** The text of the first heading. */
  heading?: string
  /** In the order of their lines. */
  warnings: Problem[]
}

export interface Dialect {
  settings: Settings
  html: boolean
  math: MathDialect[]
}

/** Gives the address to write instead, and calls `warn` if it leads nowhere. */
export type FollowLink = (address: string, warn: (cause: string) => void) => string

export function createParser({ settings, html, math: dialects }: Dialect): Parser {
  return new MarkdownIt({ html, linkify: true })
    .use(frontMatter)
    .use(recordPositions)
    .use(footnote)
    .use(math, dialects)
    .use(github)
    .use(bionic, settings)
}

export function renderPost(md: Parser, text: string, follow?: FollowLink): Post {
  const warnings: Problem[] = []
  let lines: Map<Token, number> | undefined
  function warn(cause: string, token: Token, linesDown = 0): void {
    lines ??= findLines(tokens)
    warnings.push(new Problem(cause, (lines.get(token) ?? 1) + linesDown))
  }

  const env = { frontmatter: {}, warn }
  const tokens = parse(md, text, env)
  if (follow) {
    relocateAddresses(tokens, (address, token, linesDown) =>
      follow(address, (cause) => warn(cause, token, linesDown)),
    )
  }
  const heading = tokens.find((_, index) => tokens[index - 1]?.type === 'heading_open')
  return {
    body: md.renderer.render(tokens, md.options, env),
    data: env.frontmatter,
    heading: heading && plainText(heading.children ?? []).replaceAll('\n', ' '),
    warnings: warnings.sort((one, other) => one.line - other.line),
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
