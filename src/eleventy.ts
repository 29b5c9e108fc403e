export { eleventyBionic as default } from './sites/eleventy-plugin.js'
export type { SiteOptions } from './sites/site-options.js'
