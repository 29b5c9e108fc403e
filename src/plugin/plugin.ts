import type { MarkdownIt, StateCore } from 'markdown-it'
import { fail } from '../common/checks.js'
import { resolveOptions, type BionicOptions, type Settings } from './options.js'
import { pageChoice, pageSettings, type BionicEnv } from './choice.js'
import type { HostHooks } from './hooks.js'
import { runLast, watchPages } from './host.js'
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
const HOOKS = Symbol.for('markdown-it-bionic.hooks')

type Host = MarkdownIt & { [SETTINGS]: Settings; [HOOKS]?: HostHooks }

/** A markdown-it plugin that bolds the start of each word: `md.use(bionic, options)`. */
export function bionic(md: MarkdownItInstance, options?: BionicOptions): void {
  const host = md as Host
  const isInstalled = SETTINGS in host
  host[SETTINGS] = resolveOptions(options)
  if (!isInstalled) addRules(host)
}

/** The plugin for an entry that knows its host. The hooks outlast a later `use` with other options. */
export function bionicWith(
  hooks: HostHooks,
  md: MarkdownItInstance,
  options?: BionicOptions,
): void {
  bionic(md, options)
  ;(md as Host)[HOOKS] = hooks
}

function addRules(md: Host): void {
  const { ruler } = md.core
  const pages = watchPages(md)

  function settingsFor({ env }: StateCore): (Settings & HostHooks) | undefined {
    const hooks = md[HOOKS]
    // A part takes its page's choice, unless its own `env` makes one.
    const chooser = pageChoice(env) === undefined ? pages.current?.origin.env : env
    const settings = pageSettings(md[SETTINGS], (hooks?.pageEnv?.(chooser) ?? chooser) as BionicEnv)
    return settings && hooks ? { ...settings, ...hooks } : settings
  }

  function mark(state: StateCore): void {
    const settings = settingsFor(state)
    const page = pages.current
    if (page && page.origin !== state) {
      if (settings) markPart(state, settings, page)
      return
    }
    if (settings) markDocument(state, settings)
    if (page) markWaitingParts(state, page)
    if (page) page.afterRender ??= settings?.afterRender
  }

  // Ahead of the parser, which would spend the time and memory that the limit is there to save.
  function limitLength(state: StateCore): void {
    const { maxLength } = md[SETTINGS]
    const { length } = state.src
    if (length > maxLength && ruler.getRules('').includes(mark) && settingsFor(state)) {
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
