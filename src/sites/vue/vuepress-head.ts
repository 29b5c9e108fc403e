import type { SiteWithFiles } from '../toolkit/assets.js'
import { writeAssets } from '../toolkit/write-assets.js'
import { assetServer } from './vite-assets.js'
import { PLUGIN_NAME, addLast, type App } from './vuepress-api.js'
import type { HeadTag } from '../../reading-mode/head.js'

/** Gives each page the head tags, and with `assets` the site their files. */
export function addHead(app: App, site: SiteWithFiles): void {
  if (!site.files.length) return addTags(app, site.inlineHead)
  if (!app.env.isDev) return addFilesToBuild(app, site)
  // Only Vite lets a plugin link files in the development server's own HTML.
  if (app.options.bundler.name !== '@vuepress/bundler-vite') return addTags(app, site.inlineHead)
  addLast(app, 'extendsBundlerOptions', (options) => {
    const plugins = [...(options.viteOptions?.plugins ?? []), assetServer(site)]
    options.viteOptions = { ...options.viteOptions, plugins }
  })
}

function addTags(app: App, tags: HeadTag[]): void {
  addLast(app, 'onInitialized', () => app.siteData.head.push(...tags))
}

function addFilesToBuild(app: App, { files, head }: SiteWithFiles): void {
  const links = head((address) => app.options.base + address.slice(1))
  addTags(app, links)
  // First, so that a plugin that lists the output for a service worker finds them.
  app.pluginApi.hooks.onGenerated.items.unshift({
    pluginName: PLUGIN_NAME,
    hook: () => writeAssets(files, app.dir.dest()),
  })
}
