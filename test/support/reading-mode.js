import { serve } from './browser.js'
import { ROOT, read, temporaryFolder, writeFiles } from './files.js'

const folder = temporaryFolder(
  Object.fromEntries(
    ['client.js', 'switch.js', 'style.css'].map((name) => [name, read(ROOT, 'dist', name)]),
  ),
)
const address = await serve(folder)
let pages = 0

/** The address of a new page with `body`, the stylesheet, and the switch unless `options` is null. */
export function pageWith(body, options = {}) {
  const name = `${++pages}.html`
  const script = `<script src="switch.js" data-options='${JSON.stringify(options)}'></script>`
  const head = `<!doctype html><link rel="stylesheet" href="style.css">${options ? script : ''}`
  writeFiles(folder, { [name]: `${head}<body>${body}` })
  return `${address}/${name}`
}
