// The places on a page that a link can lead to.
import { unescape } from 'node:querystring'
import { slug } from 'github-slugger'
import type { Token } from 'markdown-it'
import { attributeOf } from './html-nodes.js'
import type { RawHtml } from './raw-pieces.js'

/** The top of the page, a quoted text, and a script's route. */
const NEEDS_NO_ID = /^(top$|$|:~:|[!/])/i

export function findIds(tokens: Token[], { elements }: RawHtml): Set<string> {
  const own = tokens.flatMap((token) => {
    if (token.type !== 'footnote_open') return token.attrGet('id')
    return ['fn', 'fnref'].map((start) => `${start}${Number(token.meta?.id) + 1}`)
  })
  const raw = elements.flatMap(([element]) => [
    attributeOf(element, 'id'),
    element.tagName === 'a' ? attributeOf(element, 'name') : undefined,
  ])
  return new Set([...own, ...raw].filter((id) => typeof id === 'string'))
}

/** The id that a fragment means if it gives a heading by its text, or with GitHub's prefix. */
export function idMeantBy(fragment: string): string {
  return slug(unescape(fragment).replace(/^user-content-/, ''))
}

/** The fragment that leads where `fragment` is meant to, or nothing if there is no such place. */
export function resolveFragment(fragment: string, ids: Set<string>): string | undefined {
  if (ids.has(fragment) || ids.has(unescape(fragment))) return fragment
  const id = idMeantBy(fragment)
  if (ids.has(id)) return encodeURIComponent(id)
  return NEEDS_NO_ID.test(fragment) ? fragment : undefined
}
