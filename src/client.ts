export { createReadingMode } from './reading-mode/browser/create.js'
export type { ReadingMode } from './reading-mode/browser/mode/handle.js'
export type { ReadingModeOptions, ReadingState } from './reading-mode/browser/mode/mode-options.js'
