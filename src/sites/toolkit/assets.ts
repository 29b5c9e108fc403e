// The head tags as files, which a browser fetches once for the whole site.
import { createHash } from 'node:crypto'
import { fail } from '../../common/checks.js'
import { HEAD_MARKER, type HeadTag } from '../../reading-mode/head.js'
import type { Settings } from '../../plugin/options.js'
import { resolveSiteOptions, type PerPage, type SiteOptions } from './site-options.js'

/** `path` is from the output folder. */
export interface AssetFile {
  path: string
  data: string
}

export interface SiteWithFiles {
  settings: Settings
  perPage?: PerPage
  /** The head tags as they are without `assets`. */
  inlineHead: HeadTag[]
  files: AssetFile[]
  /** `toAddress` adds the site's path prefix to an address that starts with a slash. */
  head(this: void, toAddress: (address: string) => string): HeadTag[]
}

/** The script's first condition: without the stylesheet, it would add buttons that do nothing. */
const IS_STYLED = 'getComputedStyle(document.documentElement).getPropertyValue("--bionic-styled")'

/**
 * For the hosts, which can write files. `options` have been checked. `hostScript` gives a script of
 * the host's own for the marks' class, which runs after the switch.
 */
export function resolveWithAssets(
  options: SiteOptions,
  hostScript?: (className: string) => string,
): SiteWithFiles {
  const { assets, perPage } = options
  // A `b` would be bold for every reader if the stylesheet failed to load, and a strict content
  // security policy allows nothing inline to undo that.
  const { settings, head } = resolveSiteOptions(assets ? { tag: 'span', ...options } : options)
  if (head.length && hostScript) head.push(['script', {}, hostScript(settings.className)])
  const site = { settings, perPage, inlineHead: head }
  if (!assets) return { ...site, files: [], head: () => head }

  if (!head.length) fail('assets needs the reading mode; leave it out with readingMode: false')
  const [styles, ...scripts] = head.map(([, , content]) => content)
  const files = filesFor(assets, styles, scripts.join(''))
  return {
    ...site,
    files,
    head(toAddress) {
      const [href, src] = files.map(({ path }) => toAddress(encodeURI(`/${path}`)))
      return [
        ['link', { [HEAD_MARKER]: '', rel: 'stylesheet', href }, ''],
        ['script', { src }, ''],
      ]
    },
  }
}

function filesFor(address: string, styles: string, script: string): AssetFile[] {
  const folder = address.replace(/\/?$/, '/').slice(1)
  // Each names its encoding, for a page that does not.
  const css = `@charset "utf-8";${styles}:root{--bionic-styled:1}`
  // A bundler may put it after a script that ends in a line comment, or with no semicolon.
  const js = `\ufeff\nif(${IS_STYLED})${script}`
  return Object.entries({ css, js }).map(([ending, data]) => {
    const hash = createHash('sha256').update(data).digest('hex').slice(0, 10)
    return { path: `${folder}reading-mode.${hash}.${ending}`, data }
  })
}

/** The relative address of the site's root, for a page such as `guide/start.html`. */
export function pathToRoot(page: string): string {
  return '../'.repeat(page.split('/').length - 1)
}
