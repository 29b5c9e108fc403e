import { unescape } from 'node:querystring'
import MarkdownIt, { type MarkdownIt as Parser, type StateCore, type Token } from 'markdown-it'
import { lineAt } from '../../common/lines.js'
import { Problem, causeOf } from '../../common/problems.js'
import { findBlock } from '../../front-matter/block.js'
import { FrontMatterError } from '../../front-matter/error.js'
import { frontMatter } from '../../front-matter/front-matter-plugin.js'
import { valueAsTyped, type Data } from '../../front-matter/parse.js'
import type { Settings } from '../../plugin/options.js'
import { bionic } from '../../plugin/plugin.js'
import { relocateAddresses } from './addresses.js'
import { findIds, resolveFragment } from './anchors.js'
import { guessDirections } from './directions.js'
import { footnotes } from './footnotes.js'
import { github } from './github.js'
import type { MathDialect } from './math/delimiters.js'
import { math } from './math/math-plugin.js'
import { findLines, recordPositions } from './positions.js'
import { readRawHtml } from './raw-pieces.js'
import { findSuspects, warnOfSuspects } from './syntax-warnings.js'

export interface Post {
  body: string
  /** A field of the front matter as it was typed. Empty if it is unset, a list or a mapping. */
  field(this: void, key: string): string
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
  const md = new MarkdownIt({ html })
    .use(frontMatter)
    .use(recordPositions)
    .use(footnotes)
    .use(math, dialects)
    .use(findSuspects, dialects)
    .use(github)
  md.core.ruler.after('block', 'nesting_limit', refuseDeepNesting)
  md.core.ruler.push('whole_alt_text', keepAltText)
  return md.use(bionic, settings)
}

export function renderPost(
  md: Parser,
  text: string,
  { follow, fragment }: { follow?: FollowLink; fragment: boolean },
): Post {
  const warnings: Problem[] = []
  let lines: Map<Token, number> | undefined
  function warn(cause: string, token: Token, linesDown = 0): void {
    lines ??= findLines(tokens)
    warnings.push(new Problem(cause, (lines.get(token) ?? 1) + linesDown))
  }

  const env = { frontmatter: {} as Data, warn }
  const tokens = parse(md, text, env)
  const field = (key: string): string => valueAsTyped(env.frontmatter, key, findBlock(text)).trim()
  const raw = readRawHtml(tokens)
  const ids = findIds(tokens, raw)
  warnOfSuspects(tokens, raw, warn)
  relocateAddresses(tokens, raw, (address, token, linesDown) => {
    const warnHere = (cause: string): void => warn(cause, token, linesDown)
    if (!address.startsWith('#')) return follow?.(address, warnHere) ?? address
    const found = resolveFragment(address.slice(1), ids)
    if (found !== undefined) return `#${found}`
    warnHere(`no such heading or id: ${unescape(address).slice(0, 200)}`)
    return address
  })
  if (!fragment && !field('dir')) guessDirections(tokens)
  return {
    body: md.renderer.render(tokens, md.options, env),
    field,
    warnings: warnings.sort((one, other) => one.line - other.line),
  }
}

export function idsOfPost(md: Parser, text: string): Set<string> {
  const tokens = md.parse(text, { bionic: false })
  return findIds(tokens, readRawHtml(tokens))
}

function parse(md: Parser, text: string, env: Data): Token[] {
  try {
    return md.parse(text, env)
  } catch (error) {
    if (error instanceof Problem) throw error
    if (error instanceof FrontMatterError) {
      throw new Problem(`invalid front matter: ${error.reason}`, error.line)
    }
    // The plugin throws for a bad `bionic` value, and knows no lines.
    const key = text.search(/^[ \t]*\[?["']?bionic["']?\s*[:=.\]]/m)
    throw new Problem(causeOf(error), lineAt(text, key))
  }
}

/** Past its limit, markdown-it drops the text in silence. */
function refuseDeepNesting({ tokens, md: { options } }: StateCore): void {
  const limit = options.maxNesting
  const container = /^(blockquote|list_item|footnote_reference)_open/
  const deep = tokens.find(({ type, level }) => level + 1 >= limit && container.test(type))
  if (!deep) return
  const cause = `nested too deeply: the limit is ${limit - 1} levels, and a list counts as two`
  throw new Problem(cause, (deep.map?.[0] ?? 0) + 1)
}

/** markdown-it writes only text tokens into `alt`, and would drop formulas, code and emoji. */
function keepAltText({ tokens }: StateCore): void {
  function flatten({ type, children }: Token): void {
    if (type !== 'image') return
    for (const child of children ?? []) {
      if (child.type === 'image') flatten(child)
      else if (child.content && child.type !== 'html_inline') child.type = 'text'
    }
  }
  for (const { children } of tokens) children?.forEach(flatten)
}
