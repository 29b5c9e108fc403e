export { withBionic } from './sites/vue/vitepress-config.js'
export type { VitePressOptions } from './sites/vue/vitepress-config.js'
