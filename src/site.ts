export { cleanFeed, headHtml, headTags } from './sites/toolkit/toolkit.js'
export type { HeadTag } from './reading-mode/head.js'
export type { SiteOptions } from './sites/toolkit/site-options.js'
