import { existsSync } from 'node:fs'
import { basename, dirname, relative, resolve, sep } from 'node:path'
import { unescape } from 'node:querystring'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { FollowLink } from '../document/post.js'
import type { Layout } from './layout.js'
import { MARKDOWN } from './sources.js'

/** The path of a relative address. Its query and fragment are not matched, and stay as they are. */
const RELATIVE_PATH = /^(?![a-z][a-z\d+.-]*:|[/\\])[^?#]+/i
const LONGEST_SHOWN = 200

/** A folder's own post. The first of these that it has is the one. */
export const FOLDER_POSTS = [/^index\.(md|markdown)$/i, /^readme\.(md|markdown)$/i]

/** The posts of one run, and where their pages go. */
export class Site {
  readonly #posts: Set<string>
  readonly #folderPosts = new Map<string, string>()

  constructor(
    readonly layout: Layout,
    posts: string[],
  ) {
    this.#posts = new Set(posts)
    for (const name of [...FOLDER_POSTS].reverse()) {
      for (const path of posts)
        if (name.test(basename(path))) this.#folderPosts.set(dirname(path), path)
    }
  }

  /** The post that a link names: by its source, by its page or by its folder. */
  postAt(target: string): string | undefined {
    if (this.#posts.has(target)) return target
    if (!target.endsWith('.html') || existsSync(target)) return this.#folderPosts.get(target)
    return ['.md', '.markdown']
      .map((end) => target.replace(/\.html$/, end))
      .find((path) => this.#posts.has(path))
  }
}

/** Checks the relative addresses of the post at `source`. With a `site`, makes them work from its page. */
export function linkFollower(source: string, site?: Site): FollowLink {
  const page = site?.layout(source)
  return (address, warn) => {
    const path = RELATIVE_PATH.exec(address.trim())?.[0]
    const target = path && resolveAddress(path, source)
    if (!target) return address

    const post = site?.postAt(target)
    if (!post && !existsSync(target)) warn(`no such file: ${shorten(path)}`)
    if (!site || !page) return address
    const pageOfPost = post || MARKDOWN.test(target) ? site.layout(post ?? target) : undefined
    // Links are not followed: the address would show where they point.
    const steps = (relative(dirname(page), pageOfPost ?? target) || '.').split(sep)
    const slash = !pageOfPost && path.endsWith('/') ? '/' : ''
    return steps.map(encodeURIComponent).join('/') + slash + address.trim().slice(path.length)
  }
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
