import { BOOLEAN, checkOptions, fail } from '../../common/checks.js'
import { pageChoice, type BionicEnv } from '../../plugin/choice.js'
import { bionicWith, type MarkdownItInstance } from '../../plugin/plugin.js'
import { stripBionic } from '../../plugin/strip.js'
import { toHtml } from '../../reading-mode/head.js'
import { resolveWithAssets, type AssetFile, type SiteWithFiles } from '../toolkit/assets.js'
import { feedCleaner } from '../toolkit/feeds.js'
import { outputFinisher } from './outputs.js'
import { withSiteChoice } from '../toolkit/per-page.js'
import { SITE_CHECKS, type PerPage, type SiteOptions } from '../toolkit/site-options.js'
import { writeAssets } from '../toolkit/write-assets.js'

/** The parts of Eleventy's configuration API that are used here. */
export interface EleventyConfig {
  amendLibrary(name: string, amend: (md: MarkdownItInstance) => void): unknown
  addFilter(name: string, filter: (html?: string | null) => string): unknown
  addTransform(name: string, transform: Transform): unknown
  getFilter?(name: string): unknown
  on?(event: string, listener: (build: Build) => void): unknown
  addPreprocessor?(name: string, extensions: string, preprocess: (data: BionicEnv) => void): unknown
}

interface Build {
  outputMode: string
  directories: { input: string; output: string }
  /** For Eleventy 2, which has no `directories`. */
  inputDir: string
  /** The pages that were written. A dry run has none. */
  results: unknown[]
}

interface EleventyOptions extends SiteOptions {
  /** Eleventy's own option, which it passes on to each plugin. */
  immediate?: boolean
}

type Transform = (this: { baseHref?: string }, content: string, path: string | false) => string

/** Gives the `bionic` value of the page that `env` names. */
type ChoiceFinder = (env: unknown) => Record<string, unknown> | undefined

/** An Eleventy plugin: `eleventyConfig.addPlugin(bionic, options)`. */
export function eleventyBionic(eleventyConfig: EleventyConfig, options?: EleventyOptions): void {
  const checks = { ...SITE_CHECKS, immediate: BOOLEAN }
  const own = { ...checkOptions(options, checks), immediate: undefined }
  const site = resolveWithAssets(own)
  const { settings } = site
  if (site.files.length) addAssets(eleventyConfig, site.files)
  const ownOrSiteChoice = followPerPage(eleventyConfig, site.perPage)
  const choiceFor = recordChoices(eleventyConfig, ownOrSiteChoice)
  const pageEnv = (env: unknown): unknown =>
    pageChoice(env as BionicEnv) === undefined ? ownOrSiteChoice(choiceFor(env) ?? env) : env

  // Unlike `setLibrary`, this keeps a library that the site gives, whichever call comes first.
  eleventyConfig.amendLibrary('md', (md) => {
    if (!(md?.core && md.renderer)) fail('the library given to setLibrary("md") is not markdown-it')
    bionicWith({ pageEnv, afterRender: flatten }, md, settings)
  })
  // Templates may pass an unset value, or a string wrapped to mark it as safe.
  eleventyConfig.addFilter('stripBionic', (html) => stripBionic(String(html ?? ''), settings))
  eleventyConfig.addTransform('markdown-it-bionic', transformFor(eleventyConfig, site, choiceFor))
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

function followPerPage(eleventyConfig: EleventyConfig, perPage?: PerPage): ChoiceFinder {
  let folder: string | undefined
  // Only now is `--input` known.
  eleventyConfig.on?.('eleventy.before', ({ directories, inputDir }) => {
    folder = directories?.input ?? inputDir
  })
  return (env) => withSiteChoice(env as BionicEnv, perPage, { folder, file: inputPathOf(env) })
}

/** `renderTemplate` and transforms are told the page, but not its data. */
function recordChoices(
  eleventyConfig: EleventyConfig,
  ownOrSiteChoice: ChoiceFinder,
): ChoiceFinder {
  const choices = new Map<unknown, ReturnType<ChoiceFinder>>()
  eleventyConfig.addPreprocessor?.('markdown-it-bionic', '*', (data) => {
    // A computed choice is not known yet, and may differ between the pages of one template.
    const isComputed = 'bionic' in Object(data.eleventyComputed)
    choices.set(inputPathOf(data), {
      bionic: isComputed ? undefined : ownOrSiteChoice(data)?.bionic,
      page: data.page,
    })
  })
  return (env) => choices.get(inputPathOf(env))
}

function transformFor(
  eleventyConfig: EleventyConfig,
  { settings, head }: SiteWithFiles,
  choiceFor: ChoiceFinder,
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
    const optsOut = settings.className && pageChoice(choiceFor(this)) === false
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

function inputPathOf(env: unknown): string | undefined {
  return (env as { page?: { inputPath?: string } } | undefined)?.page?.inputPath
}
