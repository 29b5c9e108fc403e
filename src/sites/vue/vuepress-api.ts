// The parts of VuePress's API that are used here.

export interface App {
  options: { base: string; bundler: { name: string } }
  env: { isDev: boolean }
  dir: { dest(): string }
  pages: Page[]
  siteData: { head: unknown[] }
  pluginApi: { hooks: { [Name in keyof Hooks]: HookQueue<Hooks[Name]> } }
  writeTemp(file: string, content: string): Promise<unknown>
}

export interface Hooks {
  extendsBundlerOptions: (options: { viteOptions?: { plugins?: unknown[] } }) => unknown
  extendsPage: (page: Page) => unknown
  onInitialized: () => unknown
  onPrepared: () => unknown
  onGenerated: () => unknown
}

interface HookQueue<Hook> {
  items: { pluginName: string; hook: Hook }[]
  add(item: { pluginName: string; hook: Hook }): void
}

export interface Page {
  content: string
  filePath: string | null
  filePathRelative: string | null
  frontmatter: Record<string, unknown>
  sfcBlocks: { template: { contentStripped: string } | null }
  componentFilePath?: string
  componentFilePathRelative: string
}

export const PLUGIN_NAME = 'markdown-it-bionic'

/** For use once every plugin's hooks are in their queues. */
export function addLast<Name extends keyof Hooks>(app: App, name: Name, hook: Hooks[Name]): void {
  app.pluginApi.hooks[name].add({ pluginName: PLUGIN_NAME, hook })
}
