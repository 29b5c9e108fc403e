export interface ReaderSettings {
  /** 1 to 3: that many thirds of each prefix stay bold, rounded up. */
  strength: number
  /** 1 to 3: every nth marked word of a block keeps its mark. */
  interval: number
  /** 0 to 40: the percent by which the rest fades. */
  dim: number
  /** 100 to 150: the percent of the site's text size. */
  size: number
  /** 0 to 2: at 2, letters, words and lines are spaced as in WCAG 1.4.12. */
  spacing: number
}

export type SettingName = keyof ReaderSettings

/** In the panel's order. A site may have its own `dim`. */
export const RANGES: Record<SettingName, { min: number; max: number; initial: number }> = {
  strength: { min: 1, max: 3, initial: 3 },
  interval: { min: 1, max: 3, initial: 1 },
  dim: { min: 0, max: 40, initial: 20 },
  size: { min: 100, max: 150, initial: 100 },
  spacing: { min: 0, max: 2, initial: 0 },
}

export const SETTING_NAMES = Object.keys(RANGES) as SettingName[]

export function isInRange(name: SettingName, value: unknown): value is number {
  const { min, max } = RANGES[name]
  return Number.isInteger(value) && (value as number) >= min && (value as number) <= max
}
