// Version 0.3 sealed each page with a digest of its post's path and one of its own text. Nothing
// writes a seal now, but one still shows whether its page was edited.
import { dirname, join, parse, relative, sep } from 'node:path'
import { realPath } from '../../common/paths.js'
import { digestOf } from '../hook/digest.js'
import { GENERATOR } from '../page/template.js'

const SEAL = new RegExp(`\n<meta name="${GENERATOR}" content="(\\w+) (\\w+)">`)

export function isSealed(html: string): boolean {
  return SEAL.test(html)
}

export function isSealBroken(html: string): boolean {
  const [tag, nameDigest, textDigest] = SEAL.exec(html) ?? []
  return !!tag && textDigest !== digestOf(nameDigest + html.replace(tag, ''))
}

/** Whether `html` was sealed as the page of another post than `post`, and then edited. */
export function isEditedSealedCopy(html: string, post: string): boolean {
  const [, nameDigest] = SEAL.exec(html) ?? []
  return isSealBroken(html) && !namesOf(post).map(digestOf).includes(nameDigest)
}

/** The path counted from the folder where the command ran: this one, or any above the post. */
function namesOf(post: string): string[] {
  const path = join(realPath(dirname(post)), parse(post).name)
  const steps = path.split(sep)
  const fromAbove = steps.map((_, start) => steps.slice(start).join('/'))
  return [relative('.', path).replaceAll(sep, '/'), ...fromAbove]
}
