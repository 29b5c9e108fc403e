// In a file of their own, so that the browser code can share them without the other scripts' data.

/** Stay inside a word when they stand between two of its characters. */
export const JOINER_SIGNS = [
  "'’´", // Apostrophes, and the accent that people type for one
  '._·:',
  '\u00ad\u2060', // Soft hyphen, word joiner
  '\u05f3\u05f4"', // Hebrew geresh and gershayim, and the quote typed for the latter
  '\u055a-\u055c\u055e', // Armenian apostrophe, and the marks for emphasis, exclamation and question
].join('')
