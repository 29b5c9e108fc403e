import { parse } from 'node:path'
import type { Problem } from '../common/problems.js'
import type { Arguments } from './arguments.js'
import { createParser, renderPost } from './document/post.js'
import { readingModeFor, renderPage } from './document/template.js'
import { linkFollower, type Site } from './files/links.js'
import { readText } from './files/read.js'
import { STANDARD_INPUT, type Source } from './files/sources.js'

/** With a `site`, relative addresses are made to work from where it puts the page. */
export type Convert = (
  source: Source,
  warn: (problem: Problem) => void,
  site?: Site,
) => Promise<string>

export function createConverter(args: Arguments): Convert {
  const { settings, fragment } = args
  const md = createParser(args)
  const readingMode = readingModeFor(settings.className)
  return async (source, warn, site) => {
    const text = await readText(source, settings.maxLength, warn)
    // Nothing says which folder the addresses of standard input start from.
    const post = renderPost(
      md,
      text,
      source === STANDARD_INPUT ? undefined : linkFollower(source.path, site),
    )
    post.warnings.forEach((problem) => warn(problem))
    return fragment ? post.body : renderPage(post, parse(source.path).name, readingMode)
  }
}
