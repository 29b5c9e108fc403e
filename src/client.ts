export { createReadingMode } from './reading-mode/mode.js'
export type { ReadingMode } from './reading-mode/mode.js'
export type { ReadingModeOptions, ReadingState } from './reading-mode/options.js'
