import type { MarkdownIt, StateCore } from 'markdown-it'
import { isRecord } from '../common/checks.js'
import { FILTERED_CHOICE } from '../plugin/choice.js'
import { watchCalls, type Calls } from '../plugin/patches.js'
import type { MarkdownItInstance } from '../plugin/plugin.js'
import { findBlock } from './block.js'
import { createFilter, type Filter, type FrontMatterOptions } from './filter.js'
import { parseBlock, type Data } from './parse.js'
import { refuseSlips } from './slips.js'
import { installLibrary, replaceWithToken, takeLibraryRules, type BlockRule } from './token.js'

const FILTERS = Symbol.for('markdown-it-bionic.filters')

type Installed = MarkdownIt & { [FILTERS]?: Filter[] }

/** For each result, the data that `env` came with. A reused `env` starts from that again. */
const givenData = new WeakMap<Data, Data | undefined>()

/** Takes the YAML or TOML block off the top of a post and leaves it, filtered, in `env.frontmatter`. */
export function frontMatter(md: MarkdownItInstance, options?: FrontMatterOptions): void {
  const installed = md as Installed
  const filter = createFilter(options)
  // A second `use` adds its filter: replacing the first could publish what that one removes.
  if (installed[FILTERS]) {
    installed[FILTERS].push(filter)
  } else {
    installed[FILTERS] = [filter]
    addRule(installed, installed[FILTERS])
  }
}

function addRule(md: MarkdownIt, filters: Filter[]): void {
  const calls = watchCalls(md)
  installLibrary(md)

  md.core.ruler.after('normalize', 'front_matter_hook', (state) => {
    const libraryRules = takeLibraryRules(md)
    if (state.inlineMode) return
    if (!sharesPageEnv(state, calls)) return readPageData(state, libraryRules, filters)
    // A file that a parser rule includes loses its block too, but the data stays the page's.
    const isIncluded = calls.current?.origin !== state && !calls.current?.isParsed
    if (isIncluded) takeBlock(state, libraryRules)
  })
}

function readPageData(state: StateCore, libraryRules: BlockRule[], filters: Filter[]): void {
  // A missing or frozen `env` cannot take the result, but later rules must still see it.
  if (!Object.isExtensible(state.env)) state.env = { ...state.env }

  const env = state.env as Data
  const found = isRecord(env.frontmatter) ? env.frontmatter : undefined
  const isStale = found !== undefined && givenData.has(found)
  const given = isStale ? givenData.get(found) : found
  // VitePress parses the block itself and leaves the rest of the source in `env.content`.
  const isParsed = !isStale && typeof env.content === 'string' && hasParsedFields(found)

  // Reset first, so that `env` holds no data of the previous render if this one throws.
  if (isStale) env.frontmatter = given
  const fields = isParsed ? undefined : takeBlock(state, libraryRules)
  const data = { ...given, ...fields }
  const result = filters.reduce((filtered, filter) => filter(filtered, env), data)
  Object.defineProperty(result, FILTERED_CHOICE, { value: data.bionic })
  givenData.set(result, given)
  env.frontmatter = result
}

/** Whether another rule has started this parse with the `env` of its page, whose data must stay. */
function sharesPageEnv(state: StateCore, { current, awaited }: Calls): boolean {
  if (current && current.origin !== state) return current.origin.env === state.env
  // After an `await`, a part looks like another page with the same `env`. A block tells them apart.
  return awaited.includes(state.env) && !findBlock(state.src)
}

/** The host finds no block after a blank line, and spreads one that is a string letter by letter. */
function hasParsedFields(data: Data = {}): boolean {
  const values = Object.values(data)
  if ('0' in data && values.every((value) => typeof value === 'string' && value.length === 1)) {
    // This throws if the string is a slip, such as `secret:x`.
    parseBlock({ text: values.join(''), isToml: false, isLabelled: false, lines: [0, 0], end: 0 })
  }
  return values.length > 0
}

function takeBlock(state: StateCore, rules: BlockRule[]): Data | undefined {
  const block = findBlock(state.src)
  const data = block && parseBlock(block)
  if (!data || !block.text.trim()) refuseSlips(state.src)
  if (data) replaceWithToken(state, block, rules)
  return data
}
