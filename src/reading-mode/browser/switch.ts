// A classic script for the head, where it runs before first paint. Its options are data, not code.
import { createReadingMode } from './create.js'

createReadingMode(JSON.parse(document.currentScript?.dataset.options ?? '{}') as object)
