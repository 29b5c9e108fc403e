export { eleventyBionic as default } from './sites/eleventy.js'
export type { SiteOptions } from './sites/options.js'
