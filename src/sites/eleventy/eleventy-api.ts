// The parts of Eleventy's API that are used here.
import type { MarkdownItInstance } from '../../plugin/plugin.js'

export interface EleventyConfig {
  amendLibrary(name: string, amend: (md: MarkdownItInstance) => void): unknown
  addFilter(name: string, filter: (html?: string | null) => string): unknown
  addTransform(name: string, transform: Transform): unknown
  getFilter?(name: string): unknown
  on?(event: string, listener: (build: Build) => void): unknown
  addPreprocessor?(name: string, extensions: string, preprocess: (data: PageData) => void): unknown
}

interface Build {
  outputMode: string
  directories: { input: string; output: string }
  /** For Eleventy 2, which has no `directories`. */
  inputDir: string
  /** The pages that were written. A dry run has none. */
  results: unknown[]
}

/** A page's data, or as much of it as a render or a transform is told. */
export interface PageData {
  [key: string]: unknown
  page?: { inputPath?: string }
}

export type Transform = (
  this: PageData & { baseHref?: string },
  content: string,
  path: string | false,
) => string
