import type { MarkdownIt } from 'markdown-it'
import type { Settings } from '../plugin/options.js'
import { classPattern } from '../plugin/strip.js'

/**
 * Vue drops white space that stands alone beside a comment, at either end of an element, or with a
 * line break between two elements. A mark can leave a space alone like that, and two words would
 * run together. So such a space moves into the mark, which changes no character of the text.
 */
export function keepSpacesForVue({ renderer }: MarkdownIt, settings: Settings): void {
  const open = `<${settings.tag}${classPattern(settings.className)}>`
  const close = `</${settings.tag}>`
  const after = new RegExp(String.raw`(${open}[^<]*)${close}([ \t\n]+)(?=<([/!])?)`, 'g')
  const before = new RegExp(String.raw`(</[\w-]+)?>([ \t\n]+)(${open})`, 'g')

  const render = renderer.render.bind(renderer)
  renderer.render = (...args) =>
    render(...args)
      .replace(after, (html, mark: string, space: string, endOrComment?: string) =>
        endOrComment || space.includes('\n') ? mark + space + close : html,
      )
      .replace(before, (html, endTag: string | undefined, space: string, tag: string) =>
        !endTag || space.includes('\n') ? `${endTag ?? ''}>${tag}${space}` : html,
      )
}
