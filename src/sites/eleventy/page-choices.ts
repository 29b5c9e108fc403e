import { pageChoice } from '../../plugin/choice.js'
import { sourcePath, withSiteChoice } from '../toolkit/per-page.js'
import type { PerPage } from '../toolkit/site-options.js'
import type { EleventyConfig, PageData } from './eleventy-api.js'

/** Finds the `bionic` value of each page: its own, or else that of `perPage`. */
export class PageChoices {
  /** By input path, since `renderTemplate` and transforms are told the page, but not its data. */
  readonly #recorded = new Map<string | undefined, PageData>()
  readonly #perPage?: PerPage
  #inputFolder?: string

  constructor(eleventyConfig: EleventyConfig, perPage?: PerPage) {
    this.#perPage = perPage
    // Only then is `--input` known.
    eleventyConfig.on?.('eleventy.before', ({ directories, inputDir }) => {
      this.#inputFolder = directories?.input ?? inputDir
    })
    eleventyConfig.addPreprocessor?.('markdown-it-bionic', '*', (data) => this.#record(data))
  }

  /** Gives an `env` that holds the choice for a render with this one. */
  forRender(env?: PageData): PageData | undefined {
    if (pageChoice(env) !== undefined) return env
    // Nothing is recorded on Eleventy 2, and no value for a computed choice.
    return this.#orSiteChoice(this.#recorded.get(env?.page?.inputPath) ?? env)
  }

  optsOut({ page }: PageData): boolean {
    return pageChoice(this.#recorded.get(page?.inputPath)) === false
  }

  #record(data: PageData): void {
    // A computed choice is not known yet, and may differ between the pages of one template.
    const isComputed = 'bionic' in Object(data.eleventyComputed)
    const bionic = isComputed ? undefined : this.#orSiteChoice(data)?.bionic
    this.#recorded.set(data.page?.inputPath, { bionic, page: data.page })
  }

  #orSiteChoice(data?: PageData): PageData | undefined {
    return withSiteChoice(data, this.#perPage, sourcePath(this.#inputFolder, data?.page?.inputPath))
  }
}
