export { vuePressBionic as default } from './sites/vue/vuepress-plugin.js'
export type { SiteOptions } from './sites/toolkit/site-options.js'
export type { VuePressPlugin } from './sites/vue/vuepress-plugin.js'
