import { BOOLEAN, checkOptions, fail } from '../../common/checks.js'
import { bionicWith } from '../../plugin/plugin.js'
import { stripBionic } from '../../plugin/strip.js'
import { toHtml } from '../../reading-mode/head.js'
import { resolveWithAssets, type AssetFile, type SiteWithFiles } from '../toolkit/assets.js'
import { feedCleaner } from '../toolkit/feeds.js'
import { SITE_CHECKS, type SiteOptions } from '../toolkit/site-options.js'
import { writeAssets } from '../toolkit/write-assets.js'
import type { EleventyConfig, PageData, Transform } from './eleventy-api.js'
import { outputFinisher } from './outputs.js'
import { PageChoices } from './page-choices.js'

interface EleventyOptions extends SiteOptions {
  /** Eleventy's own option, which it passes on to each plugin. */
  immediate?: boolean
}

/** An Eleventy plugin: `eleventyConfig.addPlugin(bionic, options)`. */
export function eleventyBionic(eleventyConfig: EleventyConfig, options?: EleventyOptions): void {
  const checks = { ...SITE_CHECKS, immediate: BOOLEAN }
  const own = { ...checkOptions(options, checks), immediate: undefined }
  const site = resolveWithAssets(own)
  const { settings } = site
  if (site.files.length) addAssets(eleventyConfig, site.files)
  const choices = new PageChoices(eleventyConfig, site.perPage)
  const pageEnv = (env: unknown): unknown => choices.forRender(env as PageData)

  // Unlike `setLibrary`, this keeps a library that the site gives, whichever call comes first.
  eleventyConfig.amendLibrary('md', (md) => {
    if (!(md?.core && md.renderer)) fail('the library given to setLibrary("md") is not markdown-it')
    bionicWith({ pageEnv, afterRender: flatten }, md, settings)
  })
  // Templates may pass an unset value, or a string wrapped to mark it as safe.
  eleventyConfig.addFilter('stripBionic', (html) => stripBionic(String(html ?? ''), settings))
  eleventyConfig.addTransform('markdown-it-bionic', transformFor(eleventyConfig, site, choices))
}

function addAssets(eleventyConfig: EleventyConfig, files: AssetFile[]): void {
  // Eleventy 2 does not tell a plugin which folder `--output` has named.
  eleventyConfig.on?.('eleventy.before', ({ directories }) => {
    if (!directories) fail('assets needs Eleventy 3 or later')
  })
  eleventyConfig.on?.('eleventy.after', ({ outputMode, directories, results }) => {
    const hasWritten = outputMode === 'fs' && results.length > 0
    if (hasWritten) writeAssets(files, directories.output)
  })
}

function transformFor(
  eleventyConfig: EleventyConfig,
  { settings, head }: SiteWithFiles,
  choices: PageChoices,
): Transform {
  const cleanFeed = feedCleaner(settings.className, settings.tag)
  const headHtml = (): string =>
    toHtml(head(eleventyConfig.getFilter?.('url') as (address: string) => string))
  // Made at the first page, when the path prefix is known.
  let finish: ReturnType<typeof outputFinisher> | undefined

  return function (content, path) {
    if (!path || typeof content !== 'string') return content
    // `baseHref` is set when a feed's template runs the transforms on a post.
    if (this.baseHref) return cleanFeed(content)
    // A site's own filter renders Markdown with no word of the page that it is for.
    const optsOut = settings.className && choices.optsOut(this)
    finish ??= outputFinisher(settings, headHtml(), cleanFeed)
    return finish(optsOut ? stripBionic(content, settings) : content, path)
  }
}

/**
 * V8 keeps a rendered string as a tree of its pieces, four for each word, until something reads it.
 * Eleventy would hold those for every page until the build ends.
 */
function flatten(html: string): string {
  Buffer.byteLength(html)
  return html
}
