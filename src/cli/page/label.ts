// A page's label is its own path below `--out-dir`. A copy keeps the label, and so gives itself away.
import { join, relative, sep } from 'node:path'
import { unescape } from 'node:querystring'
import { GENERATOR, GENERATOR_TAG } from './template.js'

const NAME = `${GENERATOR}-page`
const LABEL = new RegExp(`<meta name="${NAME}" content="([^"]+)">`)

export function withLabel(html: string, page: string, pagesDir: string): string {
  // The generator tag parts it from the title, since git cannot merge changes to adjacent lines.
  return html.replace(GENERATOR_TAG, () => `${labelTag(page, pagesDir)}\n${GENERATOR_TAG}`)
}

export function labelTag(page: string, pagesDir: string): string {
  const steps = relative(pagesDir, page).normalize().split(sep)
  return `<meta name="${NAME}" content="${steps.map(encodeURIComponent).join('/')}">`
}

/** Fragments and the pages of earlier releases have none. */
export function readLabel(html: string): string | undefined {
  const [head] = html.split('</head>', 1)
  const content = LABEL.exec(head)?.[1]
  return content && join(unescape(content))
}

/** Whether some `--out-dir` gives `page` this label. */
export function fitsLabel(page: string, label: string): boolean {
  return page.normalize().endsWith(sep + label)
}
