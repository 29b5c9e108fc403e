import { readFile } from 'node:fs/promises'
import type { MarkdownIt } from 'markdown-it'
import { causeOf } from '../../common/problems.js'
import type { Settings } from '../../plugin/options.js'
import type { HeadTag } from '../../reading-mode/head.js'
import { copyMarks } from '../toolkit/copy-marks.js'
import { createDrafter, type Drafter } from '../toolkit/drafts.js'
import { readWords, writeMarks } from '../toolkit/html-words.js'
import { resolveSiteOptions, type SiteOptions } from '../toolkit/site-options.js'
import { VUE_SYNTAX } from './vue-plugin.js'
import { keepSpacesInHtml } from './vue-spaces.js'

/** A plugin object. Its hooks are described loosely, so that users need no types of VuePress's. */
export interface VuePressPlugin {
  name: string
  extendsMarkdown(md: object, app: object): void
}

/** The parts of VuePress's API that are used here. */
interface App {
  options: { base: string }
  pages: Page[]
  siteData: { head: unknown[] }
  pluginApi: { hooks: Record<HookName, HookQueue> }
  writeTemp(file: string, content: string): Promise<unknown>
}

type HookName = 'extendsPage' | 'onInitialized' | 'onPrepared'

interface HookQueue {
  add(item: { pluginName: string; hook: (page: Page) => unknown }): void
}

interface Page {
  content: string
  filePath: string | null
  filePathRelative: string | null
  frontmatter: Record<string, unknown>
  sfcBlocks: { template: { contentStripped: string } | null }
  componentFilePath?: string
  componentFilePathRelative: string
}

/** What it takes to mark the pages of one app. */
interface Context {
  app: App
  draft: Drafter
  settings: Settings
}

const NAME = 'markdown-it-bionic'

/** A VuePress plugin, for any place in the list: `plugins: [bionic(options)]`. */
export function vuePressBionic(options?: SiteOptions): VuePressPlugin {
  const { settings, head } = resolveSiteOptions(options)
  return {
    name: NAME,
    extendsMarkdown(md, app: App) {
      const draft = createDrafter(md as MarkdownIt, settings, VUE_SYNTAX)
      addHooks({ app, draft, settings }, head)
    },
  }
}

/** By now every plugin's hooks are in their queues, so these come last. */
function addHooks(context: Context, head: HeadTag[]): void {
  const { app } = context
  const addLast = (name: HookName, hook: (page: Page) => unknown): void =>
    app.pluginApi.hooks[name].add({ pluginName: NAME, hook })
  let isPrepared = false

  addLast('onInitialized', () => {
    app.siteData.head.push(...head)
  })
  addLast('onPrepared', async () => {
    for (const page of app.pages) await markComponent(page, context)
    isPrepared = true
  })
  // For the pages that the development server makes anew.
  addLast('extendsPage', (page) => {
    if (isPrepared) markTemplate(page, context)
  })
}

async function markComponent(page: Page, context: Context): Promise<void> {
  const [plain, marked] = markTemplate(page, context)
  // Later versions compile the template with no file in between.
  if (marked === plain || !page.componentFilePath) return
  // A plugin may have rewritten the file since, and then it stays as it is.
  const component = await readFile(page.componentFilePath, 'utf8')
  await context.app.writeTemp(
    page.componentFilePathRelative,
    component.replace(plain, () => marked),
  )
}

/** Gives the template's HTML from before and after. */
function markTemplate(
  page: Page,
  { app, draft, settings }: Context,
): [plain: string, marked: string] {
  const { content, filePath, filePathRelative, frontmatter, sfcBlocks } = page
  // One with no file is the theme's: a list, or the page for a wrong address.
  if (!sfcBlocks.template || !filePath) return ['', '']
  const plain = sfcBlocks.template.contentStripped
  try {
    const drafted = draft({
      markdown: content,
      env: { base: app.options.base, filePath, filePathRelative, frontmatter: { ...frontmatter } },
      choice: { bionic: frontmatter.bionic, path: filePathRelative },
    })
    const words = copyMarks(drafted, readWords(plain, { ...settings, ...VUE_SYNTAX }))
    const contentStripped = writeMarks(plain, words, settings, keepSpacesInHtml)
    // New objects, since a theme's cache of rendered pages may hold the old ones.
    page.sfcBlocks = { ...sfcBlocks, template: { ...sfcBlocks.template, contentStripped } }
    return [plain, contentStripped]
  } catch (error) {
    // A throw would cost the site its build.
    console.error(`${NAME}: ${filePathRelative} has no marks: ${causeOf(error)}`)
    return [plain, plain]
  }
}
