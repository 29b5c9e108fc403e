export { createReadingMode } from './reading-mode/browser/create.js'
export type { ReadingMode } from './reading-mode/browser/handle.js'
export type { ReadingModeOptions, ReadingState } from './reading-mode/browser/mode-options.js'
