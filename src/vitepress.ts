export { withBionic } from './sites/vitepress-config.js'
export type { VitePressOptions } from './sites/vitepress-config.js'
