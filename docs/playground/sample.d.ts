/** `build.js` turns such an import into the file's text. */
declare module '*.md' {
  const text: string
  export default text
}
