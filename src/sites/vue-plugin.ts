import type { BionicOptions } from '../plugin/options.js'
import { bionicWith, type MarkdownItInstance } from '../plugin/plugin.js'
import { keepSpaces } from './vue-spaces.js'

/** The plugin for hosts that compile the HTML as a Vue template: `md.use(bionic, options)`. */
export function vueBionic(md: MarkdownItInstance, options?: BionicOptions): void {
  bionicWith({ isComponent, afterMarking: keepSpaces }, md, options)
}

function isComponent(tag: string): boolean {
  return /[A-Z-]/.test(tag) || tag === 'component'
}
