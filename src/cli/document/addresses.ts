// Finds the addresses in a page's tokens. Where they should lead is the caller's business.
import type { Token } from 'markdown-it'
import { escapeHtml } from '../../common/escape.js'
import { lineAt } from '../../common/lines.js'
import { findStartTags } from './start-tags.js'

/** Gives the address to write instead. `linesDown` counts from the token's first line. */
export type Relocate = (address: string, token: Token, linesDown: number) => string

/** The elements on which each attribute holds an address. */
const ELEMENTS: Record<string, string[]> = {
  href: ['a', 'area', 'link', 'image', 'use'],
  'xlink:href': ['a', 'image', 'use'],
  src: ['audio', 'embed', 'frame', 'iframe', 'img', 'input', 'script', 'source', 'track', 'video'],
  srcset: ['img', 'source'],
  imagesrcset: ['link'],
  poster: ['video'],
  data: ['object'],
  cite: ['blockquote', 'del', 'ins', 'q'],
}
/** By custom, these mean the same on a custom element. */
const ON_CUSTOM_ELEMENTS = ['href', 'src', 'srcset', 'poster']
const SRCSET_CANDIDATE = /([^\s,](?:\S*[^\s,])?)([^,]*)/g

export function relocateAddresses(tokens: Token[], relocate: Relocate): void {
  const rawHtml: Token[] = []
  for (const block of tokens) {
    for (const token of block.children ?? [block]) {
      if (token.type.startsWith('html_')) rawHtml.push(token)
      const name = token.type === 'image' ? 'src' : 'href'
      const address = token.attrGet(name)
      if (address) token.attrSet(name, relocate(`${address}`, token, 0))
    }
  }
  if (rawHtml.length) relocateInHtml(rawHtml, relocate)
}

/** The pieces are read as one text, since a comment or a script may span several. */
function relocateInHtml(tokens: Token[], relocate: Relocate): void {
  const attributes = findAttributes(tokens.map(({ content }) => content).join(''))
  let next = 0
  let offset = 0
  for (const token of tokens) {
    const { content } = token
    const parts: string[] = []
    let copied = 0
    let linesDown = 0
    for (; next < attributes.length && attributes[next].end <= offset + content.length; next++) {
      const { name, value, start, end } = attributes[next]
      if (start < offset) continue
      const [before, written] = [
        content.slice(copied, start - offset),
        content.slice(start - offset, end - offset),
      ]
      linesDown += lineAt(before, before.length) - 1
      const move = (address: string): string => relocate(address, token, linesDown)
      const moved = name.endsWith('srcset')
        ? value.replace(
            SRCSET_CANDIDATE,
            (_, address: string, size: string) => move(address) + size,
          )
        : move(value)
      parts.push(
        before,
        moved === value ? written : `${written.slice(0, name.length)}="${escapeHtml(moved)}"`,
      )
      linesDown += lineAt(written, written.length) - 1
      copied = end - offset
    }
    token.content = parts.join('') + content.slice(copied)
    offset += content.length
  }
}

function findAttributes(
  html: string,
): { name: string; value: string; start: number; end: number }[] {
  return findStartTags(html).flatMap(({ tagName, attrs, location }) =>
    attrs.flatMap(({ name, value }) => {
      const holdsAddress = tagName.includes('-')
        ? ON_CUSTOM_ELEMENTS.includes(name)
        : Object.hasOwn(ELEMENTS, name) && ELEMENTS[name].includes(tagName)
      const place = holdsAddress && location?.attrs?.[name]
      return place ? { name, value, start: place.startOffset, end: place.endOffset } : []
    }),
  )
}
