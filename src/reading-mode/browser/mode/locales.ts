import type { PanelLabels } from './labels.js'
import type { ReadingModeOptions } from './mode-options.js'

/** The site's texts for the page's language as it is now. `de-AT` overrides `de`, and that the rest. */
export function textsFor(options: ReadingModeOptions): PanelLabels & { label: string } {
  const normal = (tag: string): string => `${tag.toLowerCase().replaceAll('_', '-')}-`
  const matches = Object.entries(options.locales ?? {})
    .filter(([tag]) => normal(document.documentElement.lang).startsWith(normal(tag)))
    .sort(([one], [other]) => one.length - other.length)
  return [options, ...matches.map(([, locale]) => locale)].reduce<PanelLabels & { label: string }>(
    (texts, { label = texts.label, labels }) => ({ ...texts, ...labels, label }),
    { label: 'Reading mode' },
  )
}
