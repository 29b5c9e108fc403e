import { existsSync } from 'node:fs'
import { dirname, relative, resolve, sep } from 'node:path'
import { unescape } from 'node:querystring'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { SiteMap } from '../site/site-map.js'
import type { Source } from '../site/sources.js'
import { idMeantBy, resolveFragment } from './anchors.js'
import type { FollowLink } from './post.js'

/** The path of a relative address. Its query and fragment are not matched, and stay as they are. */
const RELATIVE_PATH = /^(?![a-z][a-z\d+.-]*:|[/\\])[^?#]+/i
const LONGEST_SHOWN = 200

/** A question that a link has asked of the site. A page depends on the answer. */
export interface Lookup {
  target: string
  /** It also asked for the ids in the post that is there. */
  readsIds: boolean
}

/** Checks the relative addresses of one post. With a `site`, makes them work from its page. */
export class LinkFollower {
  readonly lookups: Lookup[] = []
  readonly #page?: string

  /** `idsOf` gives the ids of another post, if they are known. */
  constructor(
    readonly source: string,
    readonly idsOf: (post: Source) => Set<string> | undefined,
    readonly site?: SiteMap,
  ) {
    this.#page = site?.layout(source)
  }

  readonly follow: FollowLink = (address, warn) => {
    const path = RELATIVE_PATH.exec(address.trim())?.[0]
    const target = path && resolveAddress(path, this.source)
    if (!target) return address

    const isThere = this.site ? this.site.reaches(target) : existsSync(target)
    if (!isThere) {
      warn(`${existsSync(target) ? 'not in the commit' : 'no such file'}: ${shorten(path)}`)
    }
    if (!this.site || !this.#page) return address

    const pageOfTarget = this.site.pageFor(target)
    const slash = !pageOfTarget && path.endsWith('/') ? '/' : ''
    const ending = this.#lookUp(target, address.trim().slice(path.length))
    return addressFrom(this.#page, pageOfTarget ?? target) + slash + ending
  }

  /** Notes the lookup, and gives the `ending`: `#High Tide` as `#high-tide`, if that is a heading there. */
  #lookUp(target: string, ending: string): string {
    const fragment = /#(.+)/.exec(ending)?.[1] ?? ''
    const readsIds = idMeantBy(fragment) !== unescape(fragment)
    this.lookups.push({ target, readsIds })

    const post = readsIds && this.site?.postAt(target)
    const ids = post && this.idsOf(post)
    const mended = ids && resolveFragment(fragment, ids)
    return mended ? ending.replace(/(?<=#).+/, () => mended) : ending
  }
}

/** Symbolic links are not followed: the address would show where they point. */
function addressFrom(page: string, file: string): string {
  const steps = (relative(dirname(page), file) || '.').split(sep)
  return steps.map(encodeURIComponent).join('/')
}

function resolveAddress(path: string, source: string): string | undefined {
  try {
    return resolve(fileURLToPath(new URL(path, pathToFileURL(source))))
  } catch {
    // It names no file, as with a stray `%`.
    return undefined
  }
}

function shorten(path: string): string {
  const name = unescape(path)
  return name.length > LONGEST_SHOWN ? `${name.slice(0, LONGEST_SHOWN)}…` : name
}
