import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

const FONT_FAMILY = /KaTeX_\w+/

const files = new Map<string, string>()

function readKatexFile(name: string, encoding: BufferEncoding): string {
  const text =
    files.get(name) ??
    readFileSync(createRequire(import.meta.url).resolve(`katex/dist/${name}`), encoding)
  files.set(name, text)
  return text
}

/** KaTeX's stylesheet with the fonts that `html` uses inside it, so that a page opens offline. */
export function mathStyles(html: string): string {
  if (!html.includes('<span class="katex"')) return ''
  const css = readKatexFile('katex.min.css', 'utf8')
  const families = familiesInUse(css, html)
  return css.replace(/@font-face\{[^}]*\}/g, (face) => {
    if (!families.has(FONT_FAMILY.exec(face)?.[0])) return ''
    return face.replace(/src:url\((.+?\.woff2)\)[^;}]*/, (_, file: string) => {
      return `src:url(data:font/woff2;base64,${readKatexFile(file, 'base64')})`
    })
  })
}

/** A font is in use if the page has every class of a selector that asks for it. */
function familiesInUse(css: string, html: string): Set<string | undefined> {
  const classes = new Set(html.match(/(?<= class=")[^"]*/g)?.flatMap((list) => list.split(' ')))
  const mayApply = (selector: string): boolean =>
    selector.match(/(?<=\.)[\w-]+/g)?.every((name) => classes.has(name)) ?? false
  const rules = css.split('}').map((rule) => rule.split('{'))
  return new Set(
    rules
      .filter(([selectors]) => selectors.split(',').some(mayApply))
      .map(([, declarations = '']) => FONT_FAMILY.exec(declarations)?.[0]),
  )
}
