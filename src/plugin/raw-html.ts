import { OPT_OUT_CLASS, type OpenElements } from './elements.js'

// A comment or a tag. Unclosed ones match to the end, so nothing is searched twice.
const TAG = /<!--[^]*?(?:-->|$)|<(\/?)([a-z][^\s/>]*)((?:[^>=]+|=\s*"[^"]*"?|=\s*'[^']*'?|=)*)/gi
const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*("[^"]*"|'[^']*'|\S*))?/g

/** Inside these, only their own end tag is a tag. */
const RAW_TEXT = /^(script|style|textarea)$/
/** The other void elements are never beside prose, so it does no harm to take them as open. */
const VOID = /^(br|hr|img|input|embed|wbr)$/
const WORD_BREAK = /^(br|hr|img|input|div|p|li|d[dt]|t[dh]|h\d|rt|option|button|summary)$/

/** Opens and closes elements as the tags in `html` do. Returns whether they end a word. */
export function followTags(html: string, elements: OpenElements): boolean {
  let endsWord = false
  let position = 0
  for (;;) {
    const parent = elements.names.at(-1) ?? ''
    const pattern = RAW_TEXT.test(parent) ? new RegExp(`<(/)(${parent})\\b()`, 'gi') : TAG
    pattern.lastIndex = position
    const match = pattern.exec(html)
    if (!match) return endsWord
    position = pattern.lastIndex

    const [, slash, tag, attributes] = match
    if (!tag) continue
    const name = tag.toLowerCase()
    const closesItself = attributes.endsWith('/')
    if (slash) elements.close(name)
    else if (!closesItself && !VOID.test(name)) elements.open(name, optsOut(attributes))
    endsWord ||= WORD_BREAK.test(name) || (closesItself && name !== 'wbr')
  }
}

function optsOut(attributes: string): boolean {
  return (
    attributes.includes('no-bionic') &&
    [...attributes.matchAll(ATTRIBUTE)].some(
      ([, name, value]) => name.toLowerCase() === 'class' && OPT_OUT_CLASS.test(value),
    )
  )
}
