// markdown-it-front-matter makes the `front_matter` token and calls its users back. Left to find
// the block itself, it swallows the body after an unclosed `---`, misses a block after a byte-order
// mark and stops at an indented `---`. So its rule is off, and is run on a clean copy of the block.
import type { MarkdownIt, StateBlock, StateCore, Token } from 'markdown-it'
import library from 'markdown-it-front-matter'
import type { Block } from './block.js'

export type BlockRule = (state: StateBlock, start: number, end: number, silent: boolean) => boolean

export function installLibrary(md: MarkdownIt): void {
  // Its own types need `markdown-it/lib`, which 15 no longer has.
  md.use(library as (md: MarkdownIt, callback: () => void) => void, () => {})
  takeLibraryRules(md)
  md.renderer.rules.front_matter ??= () => ''
}

/** Turns off and returns each installation of the library's rule: ours, and any of the user's. */
export function takeLibraryRules({ block: { ruler } }: MarkdownIt): BlockRule[] {
  // `ruler.disable` reaches only the first rule of a name.
  const rules = ruler.__rules__.filter(({ name }) => name === 'front_matter')
  for (const rule of rules.filter(({ enabled }) => enabled)) {
    rule.enabled = false
    ruler.__cache__ = null
  }
  return rules.map(({ fn }) => fn)
}

/** Puts a token in the place of the block. Blank lines stay, which keeps line maps true. */
export function replaceWithToken(state: StateCore, block: Block, rules: BlockRule[]): void {
  const { md, env } = state
  const tokens: Token[] = []
  const copy = new md.block.State(`---\n${block.text}---`, md, env, tokens)
  // With no indent to skip, the rule takes no indented line for a fence.
  copy.tShift.fill(0)
  // The library's other users would read TOML as YAML.
  if (block.isToml) {
    copy.push('front_matter', '', 0).markup = '+++'
  } else {
    for (const rule of rules) rule(copy, 0, copy.lineMax, false)
  }

  // Before 15, markdown-it starts the block after a hidden token with a line break.
  state.tokens.push(Object.assign(tokens[0], { map: block.lines, hidden: false }))
  state.src = '\n'.repeat(block.lines[1] - 1) + state.src.slice(block.end)
}
