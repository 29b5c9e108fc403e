import type { PanelLabels } from './labels.js'
import type { ReadingModeOptions } from './mode-options.js'

type Texts = PanelLabels & { label: string }

/** The site's texts for a language. `de-AT` overrides `de`, and that overrides the rest. */
export function textsFor(options: ReadingModeOptions, language: string): Texts {
  const locales = Object.entries(options.locales ?? {})
    .filter(([tag]) => covers(tag, language))
    .sort(([one], [other]) => one.length - other.length)
    .map(([, locale]) => locale)

  let texts: Texts = { label: 'Reading mode' }
  for (const { label = texts.label, labels } of [options, ...locales]) {
    texts = { ...texts, ...labels, label }
  }
  return texts
}

/** `de` covers `de` and `DE_at`, but not `del`. */
function covers(tag: string, language: string): boolean {
  const spelled = (text: string): string => `${text.toLowerCase().replaceAll('_', '-')}-`
  return spelled(language).startsWith(spelled(tag))
}
