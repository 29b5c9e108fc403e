import type { MarkdownIt, StateCore } from 'markdown-it'
import { fail } from '../common/checks.js'
import { resolveOptions, type BionicOptions, type Settings } from './options.js'
import { pageChoice, pageSettings, type BionicEnv } from './choice.js'
import type { HostAdapter } from './adapter.js'
import { runLast, watchCalls } from './patches.js'
import { markPart, markWaitingParts } from './parts.js'
import { addRendererRules } from './render.js'
import { markDocument } from './rule.js'

/** A markdown-it instance. Described by shape, because the types of 14 and 15 share no name for it. */
export interface MarkdownItInstance {
  core: object
  renderer: object
}

// A registered symbol, so that two copies of this package find each other's installation.
const SETTINGS = Symbol.for('markdown-it-bionic.settings')
const ADAPTER = Symbol.for('markdown-it-bionic.hooks')

type Installed = MarkdownIt & { [SETTINGS]: Settings; [ADAPTER]?: HostAdapter }

/** A markdown-it plugin that bolds the start of each word: `md.use(bionic, options)`. */
export function bionic(md: MarkdownItInstance, options?: BionicOptions): void {
  const installed = md as Installed
  const isInstalled = SETTINGS in installed
  installed[SETTINGS] = resolveOptions(options)
  if (!isInstalled) addRules(installed)
}

/** The plugin for an entry that knows its host. The adapter outlasts a later `use` with other options. */
export function bionicWith(
  adapter: HostAdapter,
  md: MarkdownItInstance,
  options?: BionicOptions,
): void {
  const installed = md as Installed
  bionic(installed, options)
  installed[ADAPTER] = adapter
}

function addRules(md: Installed): void {
  const { ruler } = md.core
  const calls = watchCalls(md)

  function settingsFor({ env }: StateCore): (Settings & HostAdapter) | undefined {
    const adapter = md[ADAPTER]
    // A part takes its page's choice, unless its own `env` makes one.
    const chooser = pageChoice(env) === undefined ? calls.current?.origin.env : env
    const settings = pageSettings(
      md[SETTINGS],
      (adapter?.pageEnv?.(chooser) ?? chooser) as BionicEnv,
    )
    return settings && adapter ? { ...settings, ...adapter } : settings
  }

  function mark(state: StateCore): void {
    const settings = settingsFor(state)
    const root = calls.current
    if (root && root.origin !== state) {
      if (settings) markPart(state, settings, root)
      return
    }
    if (settings) markDocument(state, settings)
    if (!root) return
    markWaitingParts(state, root)
    root.afterRender ??= settings?.afterRender
  }

  // Ahead of the parser, which would spend the time and memory that the limit is there to save.
  function limitLength(state: StateCore): void {
    const { maxLength } = md[SETTINGS]
    const { length } = state.src
    if (length <= maxLength) return
    const isRuleEnabled = ruler.getRules('').includes(mark)
    if (isRuleEnabled && settingsFor(state)) {
      fail(
        `the source has ${length} characters, over maxLength (${maxLength}); raise it or set "bionic: false"`,
      )
    }
  }

  ruler.before('block', 'bionic_limit', limitLength)
  ruler.push('bionic', mark)
  runLast(md, mark)
  addRendererRules(md, md[SETTINGS])
}
