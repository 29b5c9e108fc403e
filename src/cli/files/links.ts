import { existsSync } from 'node:fs'
import { basename, dirname, relative, resolve, sep } from 'node:path'
import { unescape } from 'node:querystring'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { idMeantBy, resolveFragment } from '../document/anchors.js'
import type { FollowLink } from '../document/post.js'
import type { Layout } from './layout.js'
import { MARKDOWN, type Source } from './sources.js'

/** The path of a relative address. Its query and fragment are not matched, and stay as they are. */
const RELATIVE_PATH = /^(?![a-z][a-z\d+.-]*:|[/\\])[^?#]+/i
const LONGEST_SHOWN = 200

/** A folder's own post. The first of these that it has is the one. */
const FOLDER_POSTS = [/^index\.(md|markdown)$/i, /^readme\.(md|markdown)$/i]

/** A question that a link has asked of the site. A page depends on the answer. */
export interface Lookup {
  target: string
  /** It also asked for the ids in the post that is there. */
  readsIds: boolean
}

/** The posts that the command was given, and where their pages go. */
export class Site {
  readonly #posts: Map<string, Source>
  readonly #folderPosts = new Map<string, Source>()

  /** `has` tells whether a file or a folder is published with the posts. */
  constructor(
    readonly pagesDir: string,
    readonly layout: Layout,
    readonly posts: Source[],
    readonly has: (path: string) => boolean = existsSync,
  ) {
    this.#posts = new Map(posts.map((post) => [post.path, post]))
    for (const name of [...FOLDER_POSTS].reverse()) {
      for (const post of posts) {
        if (name.test(basename(post.path))) this.#folderPosts.set(dirname(post.path), post)
      }
    }
  }

  /** The post that a link names: by its source, by its page or by its folder. */
  postAt(target: string): Source | undefined {
    if (!target.endsWith('.html') || this.has(target)) {
      return this.#posts.get(target) ?? this.#folderPosts.get(target)
    }
    const [short, long] = ['.md', '.markdown'].map((end) => target.replace(/\.html$/, end))
    return this.#posts.get(short) ?? this.#posts.get(long)
  }

  reaches(target: string): boolean {
    return !!this.postAt(target) || this.has(target)
  }

  /** The page that a link leads to, if it names a post, even one that is not written yet. */
  pageFor(target: string): string | undefined {
    const post = this.postAt(target)
    if (post) return this.layout(post.path)
    return MARKDOWN.test(target) ? this.layout(target) : undefined
  }
}

/** Checks the relative addresses of one post. With a `site`, makes them work from its page. */
export class LinkFollower {
  readonly lookups: Lookup[] = []
  readonly #page?: string

  /** `idsOf` gives the ids of another post, if they are known. */
  constructor(
    readonly source: string,
    readonly idsOf: (post: Source) => Set<string> | undefined,
    readonly site?: Site,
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
