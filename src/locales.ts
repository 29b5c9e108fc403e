export { ar, de, es, fa, fr, ja, ko, pt, ru, zh } from './reading-mode/translations.js'
