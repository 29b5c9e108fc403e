/** Each text of the settings panel. A name that ends in a number is for that value of its setting. */
export const LABELS = {
  settings: 'Text settings',
  strength: 'Bold length',
  strength1: 'Short',
  strength2: 'Medium',
  strength3: 'Long',
  interval: 'Which words',
  interval1: 'All',
  interval2: 'Every second',
  interval3: 'Every third',
  dim: 'Fade the rest',
  size: 'Text size',
  spacing: 'Spacing',
  spacing0: 'Normal',
  spacing1: 'Wide',
  spacing2: 'Widest',
  reset: 'Reset',
  close: 'Close',
}

export type PanelLabels = Partial<typeof LABELS>

/** The texts for one language. */
export interface Locale {
  /** The switch's name. Default: `Reading mode`. */
  label?: string
  /** The panel's texts. */
  labels?: PanelLabels
}
