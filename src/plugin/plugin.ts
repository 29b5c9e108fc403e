import type { MarkdownIt, StateCore } from 'markdown-it'
import { fail } from '../common/checks.js'
import { resolveOptions, type BionicOptions, type Settings } from './options.js'
import { pageSettings } from './choice.js'
import { addShortcut } from './render.js'
import { markDocument } from './rule.js'

/** A markdown-it instance. Described by shape, because the types of 14 and 15 share no name for it. */
export interface MarkdownItInstance {
  core: object
  renderer: object
}

// A registered symbol, so that two copies of this package find each other's installation.
const SETTINGS = Symbol.for('markdown-it-bionic.settings')

type Host = MarkdownIt & { [SETTINGS]: Settings }

/** A markdown-it plugin that bolds the start of each word: `md.use(bionic, options)`. */
export function bionic(md: MarkdownItInstance, options?: BionicOptions): void {
  const host = md as Host
  const isInstalled = SETTINGS in host
  host[SETTINGS] = resolveOptions(options)
  if (!isInstalled) addRules(host)
}

function addRules(md: Host): void {
  const { ruler } = md.core

  function mark(state: StateCore): void {
    const settings = pageSettings(md[SETTINGS], state.env)
    if (settings) markDocument(state, settings)
  }

  // Ahead of the parser, which would spend the time and memory that the limit is there to save.
  function limitLength({ src, env }: StateCore): void {
    const { maxLength } = md[SETTINGS]
    if (
      src.length > maxLength &&
      ruler.getRules('').includes(mark) &&
      pageSettings(md[SETTINGS], env)
    ) {
      fail(
        `the source has ${src.length} characters, over maxLength (${maxLength}); raise it or set "bionic: false"`,
      )
    }
  }

  ruler.before('block', 'bionic_limit', limitLength)
  ruler.push('bionic', mark)
  addShortcut(md, md[SETTINGS])

  // Other rules need whole text, and a later `use` may add one after ours. So order at run time.
  const getRules = ruler.getRules.bind(ruler)
  ruler.getRules = (chain) => {
    const rules = getRules(chain)
    return rules.includes(mark) ? [...rules.filter((rule) => rule !== mark), mark] : rules
  }
}
