// A page's seal has a digest of its post's name and one of its own text. So a page proves by itself,
// in any clone, that it is where it was put and that nobody has changed it.
import { createHash } from 'node:crypto'
import { dirname, join, parse, relative, sep } from 'node:path'
import { realPath } from '../../common/paths.js'
import { GENERATOR, GENERATOR_TAG } from '../document/template.js'

/** A seal that is `copied` names another post than the one of its place. */
export type SealState = 'none' | 'intact' | 'edited' | 'copied' | 'copied and edited'

const SEAL = new RegExp(`\n<meta name="${GENERATOR}" content="(\\w+) (\\w+)">`)

export function seal(html: string, post: string): string {
  const name = nameDigest(post)
  const tag = `<meta name="${GENERATOR}" content="${name} ${digestOf(name + html)}">`
  return html.replace(GENERATOR_TAG, `${GENERATOR_TAG}\n${tag}`)
}

/** `posts` are the paths at which the post of this page may be, or have been. */
export function readSeal(html: string, posts: string[]): SealState {
  const [tag, name, digest] = SEAL.exec(html) ?? []
  if (!tag) return 'none'
  const isEdited = digest !== digestOf(name + html.replace(tag, ''))
  if (posts.map(nameDigest).includes(name)) return isEdited ? 'edited' : 'intact'
  return isEdited ? 'copied and edited' : 'copied'
}

/** Git may change line ends, so they do not count. */
export function digestOf(text: string): string {
  return createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('hex').slice(0, 16)
}

/** From the current folder, which a hook has the same in each clone. */
function nameDigest(post: string): string {
  const path = join(realPath(dirname(post)), parse(post).name)
  return digestOf(relative('.', path).replaceAll(sep, '/'))
}
