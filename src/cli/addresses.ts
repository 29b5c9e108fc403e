import { existsSync } from 'node:fs'
import { dirname, relative, sep } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { MARKDOWN } from './files/sources.js'
import { realPath, type Layout } from './files/layout.js'

// What only looks like a tag, in a comment or a script, is matched with it and so passed over.
const TAG =
  /<!--[^]*?(?:-->|$)|(<(script|style|textarea)\b[^>]*)[^]*?(?:<\/\2|$)|(<[a-z](?:[^>=]+|=\s*"[^"]*"?|=\s*'[^']*'?|=)*)/gi
const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g
const ADDRESS_ATTRIBUTE = /^(href|src|srcset|poster|data)$/i
/** The path of a relative address. Its query and fragment are not matched, and stay as they are. */
const RELATIVE_PATH = /^(?![a-z][a-z\d+.-]*:|[/\\])(?:&#|[^?#])+/i

/** Makes the relative addresses in the HTML of `source` work from where its page goes. */
export function relocateLinks(
  html: string,
  source: string,
  layout: Layout,
  decodeEntities: (text: string) => string,
): string {
  const folder = realPath(dirname(layout(source) as string))

  function relocate(address: string): string {
    return address.trim().replace(RELATIVE_PATH, (path) => {
      const target = resolveAddress(decodeEntities(path), source)
      if (!target) return path
      const destination = realPath(pageFor(target, layout) ?? target)
      const steps = (relative(folder, destination) || '.').split(sep)
      return steps.map(encodeURIComponent).join('/') + (path.endsWith('/') ? '/' : '')
    })
  }

  function relocateAttribute(attribute: string, name: string, ...values: string[]): string {
    const value = values[0] ?? values[1] ?? values[2]
    if (!value || !ADDRESS_ATTRIBUTE.test(name)) return attribute
    const moved = /srcset/i.test(name)
      ? value.replace(
          /([^\s,](?:\S*[^\s,])?)([^,]*)/g,
          (_, url: string, size) => relocate(url) + size,
        )
      : relocate(value)
    return moved === value ? attribute : `${name}="${moved.replaceAll('"', '&quot;')}"`
  }

  return html.replace(TAG, (match, rawTextTag?: string, _?: string, otherTag?: string) => {
    const tag = rawTextTag ?? otherTag ?? ''
    return tag.replace(ATTRIBUTE, relocateAttribute) + match.slice(tag.length)
  })
}

function resolveAddress(address: string, source: string): string | undefined {
  try {
    return fileURLToPath(new URL(address, pathToFileURL(source)))
  } catch {
    // It names no file, as with a stray `%`.
    return undefined
  }
}

/** A link may name a post by its source, `other.md`, or by its page, `other.html`. */
function pageFor(target: string, layout: Layout): string | undefined {
  if (MARKDOWN.test(target) || existsSync(target)) return layout(target)
  return layout(target.replace(/\.html$/, '.md')) ?? layout(target.replace(/\.html$/, '.markdown'))
}
