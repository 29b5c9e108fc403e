// The head tags as files, which a browser fetches once for the whole site.
import { createHash } from 'node:crypto'
import { fail, type Check } from '../../common/checks.js'
import { HEAD_MARKER, type HeadTag } from '../../reading-mode/head.js'
import type { Settings } from '../../plugin/options.js'
import { resolveSiteOptions, type SiteOptions } from './site-options.js'

/** `path` is from the output folder. */
export interface AssetFile {
  path: string
  data: string
}

export interface SiteWithFiles {
  settings: Settings
  files: AssetFile[]
  /** `toAddress` adds the site's path prefix to an address that starts with a slash. */
  head(this: void, toAddress: (address: string) => string): HeadTag[]
}

const IS_STYLED = 'getComputedStyle(document.documentElement).getPropertyValue("--bionic-styled")'
const FOLDER_NAME = /^[\p{L}\p{N}_~@+-][\p{L}\p{M}\p{N}._~@+-]*$/u

export const ASSETS_CHECK: Check = [
  isFolderAddress,
  'the address of a folder on the site, such as "/bionic/"',
]

/** For the hosts that can write files. `options` have been checked. */
export function resolveWithAssets({ assets, ...options }: SiteOptions): SiteWithFiles {
  if (!assets) {
    const { settings, head } = resolveSiteOptions(options)
    return { settings, files: [], head: () => head }
  }
  // A `b` would be bold for every reader if the stylesheet failed to load, and a strict content
  // security policy allows nothing inline to undo that.
  const { settings, head } = resolveSiteOptions({ tag: 'span', ...options })
  if (!head.length) fail('assets needs the reading mode; leave it out with readingMode: false')
  const [styles, script] = head.map(([, , content]) => content)
  const files = filesFor(assets, styles, script)
  return {
    settings,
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

function isFolderAddress(value: unknown): boolean {
  if (typeof value !== 'string' || !value.startsWith('/')) return false
  const names = value.replace(/\/$/, '').split('/').slice(1)
  return names.every((name) => FOLDER_NAME.test(name))
}
