export { hexoBionic as default } from './sites/hexo/hexo-plugin.js'
export type { SiteOptions } from './sites/toolkit/site-options.js'
