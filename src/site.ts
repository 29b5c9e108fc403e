export { cleanFeed, headHtml, headTags } from './sites/toolkit.js'
export type { HeadTag } from './reading-mode/head.js'
export type { SiteOptions } from './sites/site-options.js'
