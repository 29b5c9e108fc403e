/** `build.mjs` turns such an import into the minified text of the stylesheet or script. */
declare module '*?inline' {
  const text: string
  export default text
}
