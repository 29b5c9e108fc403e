import { fail } from '../common/checks.js'
import { escapeHtml } from '../common/escape.js'
import { checkModeOptions, type ReadingModeOptions } from './browser/mode/mode-options.js'
import allStyles from './browser/all.css?inline'
import containerScript from './browser/head-container.ts?inline'
import panelScript from './browser/head-panel.ts?inline'
import switchScript from './browser/head-switch.ts?inline'
import switchStyles from './browser/style.css?inline'

export type HeadTag = [tag: string, attributes: Record<string, string>, content: string]

/** An attribute by which the tags can be found again. */
export const HEAD_MARKER = 'data-reading-mode'

/** The stylesheet and the switch, for marks of the class `markClass`. */
export function readingModeTags(
  options: ReadingModeOptions | undefined,
  markClass: string,
): HeadTag[] {
  if (!markClass.trim()) fail('the reading mode needs a className; or set readingMode to false')
  const checked = checkModeOptions(options, ' for readingMode')
  const settings = { button: true, wholeWords: true, className: markClass, ...checked }
  const [styles, script] =
    checked.settings === false ? [switchStyles, switchScript] : [allStyles, panelScript]
  // It puts its code into `HEAD_EXTRAS`, so only a site with a container carries that code.
  const extras = checked.container === undefined ? '' : containerScript
  // The semicolon is for bundlers that join scripts with nothing between them.
  const statement = `(HEAD_OPTIONS=>{const HEAD_EXTRAS={};${extras}${script}})(${asLiteral(settings)});`
  return [
    ['style', { [HEAD_MARKER]: '' }, adaptStylesheet(styles, settings)],
    // Not in an attribute: VuePress writes those unescaped.
    ['script', {}, escapeDollars(statement)],
  ]
}

/**
 * VuePress puts the head into a page with `replace`, which reads `$&` and the like as patterns. The
 * escape means the same in a name, a string and a template.
 */
function escapeDollars(script: string): string {
  return script.replace(/\$(?=[$&'`])/g, '\\u0024')
}

/** JSON in a string, so that no `<` comes back when a host minifies the script. */
export function asLiteral(value: object | string): string {
  return JSON.stringify(JSON.stringify(value).replaceAll('<', '\\u003c'))
}

export function toHtml(tags: HeadTag[]): string {
  return tags
    .map(([tag, attributes, content]) => {
      const pairs = Object.entries(attributes).map(
        ([name, value]) => ` ${name}="${escapeHtml(value)}"`,
      )
      return `<${tag}${pairs.join('')}>${tag === 'link' ? '' : `${content}</${tag}>`}`
    })
    .join('')
}

/** Writes the options into the selectors, so that they hold without JavaScript too. */
function adaptStylesheet(
  stylesheet: string,
  settings: ReadingModeOptions & { className: string },
): string {
  const { name = 'bionic', initial, calm, className } = settings
  return stylesheet
    .replaceAll(
      '[data-bionic=on]',
      initial === 'on' ? `:not([data-${name}=off])` : `[data-${name}=on]`,
    )
    .replaceAll('[data-bionic-calm=off]', calm === false ? ':root' : `[data-${name}-calm=off]`)
    .replace(
      /data-bionic(?=-(marks|code|gradient|flex|link|segment|toggle|settings))/g,
      `data-${name}`,
    )
    .replace(/\.bionic(?!-)/g, selectorFor(className))
}

function selectorFor(className: string): string {
  return className.replace(/\s*(\S+)\s*/g, (_, name: string) => `.${escapeIdentifier(name)}`)
}

function escapeIdentifier(name: string): string {
  return name.replace(/^[\d-]|[^\w-]/gu, (char) => `\\${char.codePointAt(0)?.toString(16)} `)
}
