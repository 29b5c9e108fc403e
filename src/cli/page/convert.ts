import { parse } from 'node:path'
import type { Problem } from '../../common/problems.js'
import { readText } from '../site/read.js'
import type { SiteMap } from '../site/site-map.js'
import { STANDARD_INPUT, type Source } from '../site/sources.js'
import { spaceBlocks } from './block-spacing.js'
import { withLabel } from './label.js'
import { LinkFollower, type Lookup } from './links.js'
import { createParser, idsOfPost, renderPost, type Dialect } from './post.js'
import { readingModeFor, renderPage } from './template.js'

export interface PageArguments extends Dialect {
  outDir?: string
  fragment: boolean
}

/** With a `site`, relative addresses are made to work from where it puts the page. */
export type Convert = (
  source: Source,
  warn: (problem: Problem) => void,
  site?: SiteMap,
) => Promise<{ html: string; lookups: Lookup[] }>

export function createConverter(args: PageArguments): Convert {
  const { settings, fragment } = args
  const md = createParser(args)
  if (args.outDir) md.use(spaceBlocks)
  const readingMode = readingModeFor(settings.className)
  /** Of the posts to which a link has given a heading by its text. Few are, so few are read twice. */
  const ids = new Map<Source, Set<string>>()

  async function readIds(post: Source): Promise<Set<string>> {
    try {
      return idsOfPost(md, await readText(post, settings.maxLength, () => {}))
    } catch {
      // It is reported when its own turn comes.
      return new Set()
    }
  }

  return async (source, warn, site) => {
    const text = await readText(source, settings.maxLength, warn)
    const unread = new Set<Source>()
    function idsOf(post: Source): Set<string> | undefined {
      if (!ids.has(post)) unread.add(post)
      return ids.get(post)
    }
    const links = new LinkFollower(source.path, idsOf, site)
    const { lookups } = links
    // Nothing says which folder the addresses of standard input start from.
    const follow = source === STANDARD_INPUT ? undefined : links.follow
    let post = renderPost(md, text, { follow, fragment })
    for (const other of unread) ids.set(other, await readIds(other))
    if (unread.size) post = renderPost(md, text, { follow, fragment })

    post.warnings.forEach((problem) => warn(problem))
    if (fragment) return { html: post.body, lookups }
    const html = renderPage(post, parse(source.path).name, readingMode)
    const page = site?.layout(source.path)
    return { html: site && page ? withLabel(html, page, site.pagesDir) : html, lookups }
  }
}
