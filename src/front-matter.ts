export { frontMatter as default } from './front-matter/hook.js'
export type { FrontMatterOptions } from './front-matter/filter.js'
