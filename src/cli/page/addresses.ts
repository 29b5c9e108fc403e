// Finds the addresses in a page's tokens. Where they should lead is the caller's business.
import type { Token } from 'markdown-it'
import { escapeHtml } from '../../common/escape.js'
import type { RawHtml } from './raw-pieces.js'

/** Gives the address to write instead. `linesDown` counts from the token's first line. */
export type Relocate = (address: string, token: Token, linesDown: number) => string

/** The elements on which each attribute holds an address. */
const ELEMENTS: Record<string, string[]> = {
  href: ['a', 'area', 'link', 'image', 'use'],
  src: ['audio', 'embed', 'iframe', 'img', 'input', 'script', 'source', 'track', 'video'],
  srcset: ['img', 'source'],
  imagesrcset: ['link'],
  poster: ['video'],
  data: ['object'],
  cite: ['blockquote', 'del', 'ins', 'q'],
}
/** By custom, these mean the same on a custom element. */
const ON_CUSTOM_ELEMENTS = ['href', 'src', 'srcset', 'poster']
const SRCSET_CANDIDATE = /([^\s,](?:\S*[^\s,])?)([^,]*)/g

/** From an attribute's name to the end of its value. parse5 misplaces that end if no space follows. */
const WRITTEN = /([^=]*=\s*)(?:"[^"]*"|('[^']*')|[^\s>]*)/y

export function relocateAddresses(tokens: Token[], raw: RawHtml, relocate: Relocate): void {
  for (const token of tokens.flatMap(({ children }) => children ?? [])) {
    const name = token.type === 'image' ? 'src' : 'href'
    const address = token.attrGet(name)
    if (address) token.attrSet(name, relocate(`${address}`, token, 0))
  }
  relocateInHtml(raw, relocate)
}

function relocateInHtml(raw: RawHtml, relocate: Relocate): void {
  const edits = new Map<Token, { done: string; copied: number }>()
  for (const { name, value, start } of findAttributes(raw)) {
    const { token, offset, linesDown } = raw.positionOf(start)
    const move = (address: string): string => relocate(address, token, linesDown)
    const moved = name.endsWith('srcset')
      ? value.replace(SRCSET_CANDIDATE, (_, address: string, size: string) => move(address) + size)
      : move(value)
    WRITTEN.lastIndex = offset
    const [written, before, inApostrophes] = WRITTEN.exec(token.content) ?? []
    if (moved === value || !written) continue

    const escaped = escapeHtml(moved)
    const quoted = inApostrophes ? `'${escaped.replaceAll("'", '&#39;')}'` : `"${escaped}"`
    const { done, copied } = edits.get(token) ?? { done: '', copied: 0 }
    edits.set(token, {
      done: done + token.content.slice(copied, offset) + before + quoted,
      copied: offset + written.length,
    })
  }
  for (const [token, { done, copied }] of edits) token.content = done + token.content.slice(copied)
}

function findAttributes({ elements }: RawHtml): { name: string; value: string; start: number }[] {
  return elements.flatMap(([{ tagName, attrs, sourceCodeLocation }, base]) =>
    attrs.flatMap(({ prefix, name, value }) => {
      const holdsAddress = tagName.includes('-')
        ? ON_CUSTOM_ELEMENTS.includes(name)
        : Object.hasOwn(ELEMENTS, name) && ELEMENTS[name].includes(tagName)
      const location = sourceCodeLocation.attrs?.[prefix ? `${prefix}:${name}` : name]
      if (!holdsAddress || !value || !location) return []
      return { name, value, start: base + location.startOffset }
    }),
  )
}
