export { frontMatter as default } from './front-matter/front-matter-plugin.js'
export { FrontMatterError } from './front-matter/error.js'
export type { FrontMatterOptions } from './front-matter/filter.js'
