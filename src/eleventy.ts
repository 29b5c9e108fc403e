export { eleventyBionic as default } from './sites/eleventy/eleventy-plugin.js'
export type { SiteOptions } from './sites/toolkit/site-options.js'
