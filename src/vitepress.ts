export { withBionic } from './sites/vitepress.js'
export type { VitePressOptions } from './sites/vitepress.js'
