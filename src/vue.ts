export { vueBionic as default } from './sites/vue/vue-plugin.js'
export type { BionicOptions } from './plugin/options.js'
