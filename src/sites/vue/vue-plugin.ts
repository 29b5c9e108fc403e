import type { BionicOptions } from '../../plugin/options.js'
import { bionicWith, type MarkdownItInstance } from '../../plugin/plugin.js'
import { spaceKeeper } from './vue-spaces.js'

export const VUE_SYNTAX = {
  isComponent: (tag: string): boolean => /[A-Z-]/.test(tag) || tag === 'component',
  interpolatesCode: true,
}

export const VUE_ADAPTER = { ...VUE_SYNTAX, aroundMarking: spaceKeeper }

/** The plugin for hosts that compile the HTML as a Vue template: `md.use(bionic, options)`. */
export function vueBionic(md: MarkdownItInstance, options?: BionicOptions): void {
  bionicWith(VUE_ADAPTER, md, options)
}
