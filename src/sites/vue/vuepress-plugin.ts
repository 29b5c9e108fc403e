import { readFile } from 'node:fs/promises'
import type { MarkdownIt } from 'markdown-it'
import { checkOptions } from '../../common/checks.js'
import { causeOf } from '../../common/problems.js'
import type { Settings } from '../../plugin/options.js'
import { resolveWithAssets } from '../toolkit/assets.js'
import { copyMarks } from '../toolkit/copy-marks.js'
import { createDrafter, type Drafter } from '../toolkit/drafts.js'
import { readWords, writeMarks } from '../toolkit/html-words.js'
import { withSiteChoice } from '../toolkit/per-page.js'
import { SITE_CHECKS, type PerPage, type SiteOptions } from '../toolkit/site-options.js'
import { VUE_SYNTAX } from './vue-plugin.js'
import { keepSpacesInHtml } from './vue-spaces.js'
import { PLUGIN_NAME, addLast, type App, type Page } from './vuepress-api.js'
import { addHead } from './vuepress-head.js'

/** A plugin object. Its hooks are described loosely, so that users need no types of VuePress's. */
export interface VuePressPlugin {
  name: string
  extendsMarkdown(md: object, app: object): void
}

/** What it takes to mark the pages of one app. */
interface Context {
  app: App
  draft: Drafter
  settings: Settings
  perPage?: PerPage
}

/** A VuePress plugin, for any place in the list: `plugins: [bionic(options)]`. */
export function vuePressBionic(options?: SiteOptions): VuePressPlugin {
  const site = resolveWithAssets(checkOptions(options, SITE_CHECKS))
  const { settings, perPage } = site
  return {
    name: PLUGIN_NAME,
    // By now every plugin's hooks are in their queues, so ours can come last.
    extendsMarkdown(md, app: App) {
      const draft = createDrafter(md as MarkdownIt, settings, VUE_SYNTAX)
      addHead(app, site)
      addMarks({ app, draft, settings, perPage })
    },
  }
}

function addMarks(context: Context): void {
  const { app } = context
  let isPrepared = false
  addLast(app, 'onPrepared', async () => {
    for (const page of app.pages) await markComponent(page, context)
    isPrepared = true
  })
  // For the pages that the development server makes anew.
  addLast(app, 'extendsPage', (page) => {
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
  { app, draft, settings, perPage }: Context,
): [plain: string, marked: string] {
  const { content, filePath, filePathRelative, frontmatter, sfcBlocks } = page
  // One with no file is the theme's: a list, or the page for a wrong address.
  if (!sfcBlocks.template || !filePath) return ['', '']
  const plain = sfcBlocks.template.contentStripped
  const own = { bionic: frontmatter.bionic, path: filePathRelative }
  const choice = withSiteChoice(own, perPage, filePathRelative)
  try {
    const drafted = draft({
      markdown: content,
      env: { base: app.options.base, filePath, filePathRelative, frontmatter: { ...frontmatter } },
      choice,
    })
    const words = copyMarks(drafted, readWords(plain, { ...settings, ...VUE_SYNTAX }))
    const contentStripped = writeMarks(plain, words, settings, keepSpacesInHtml)
    // New objects, since a theme's cache of rendered pages may hold the old ones.
    page.sfcBlocks = { ...sfcBlocks, template: { ...sfcBlocks.template, contentStripped } }
    return [plain, contentStripped]
  } catch (error) {
    // A throw would cost the site its build.
    console.error(`${PLUGIN_NAME}: ${filePathRelative} has no marks: ${causeOf(error)}`)
    return [plain, plain]
  }
}
