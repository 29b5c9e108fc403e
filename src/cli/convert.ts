import { parse } from 'node:path'
import type { Arguments } from './arguments.js'
import type { Layout } from './files/layout.js'
import { relocateLinks } from './addresses.js'
import { renderPage } from './document/template.js'
import { createParser, renderPost } from './document/post.js'
import type { Problem } from '../common/problems.js'
import { readText } from './files/read.js'
import type { Report } from './report.js'
import type { Source } from './files/sources.js'

/** With a `layout`, relative addresses are made to work from where it puts the page. */
export type Convert = (source: Source, layout?: Layout) => Promise<string>

export function createConverter({ settings, html, fragment }: Arguments, report: Report): Convert {
  const md = createParser(settings, html)
  return async (source, layout) => {
    const warn = (problem: Problem): void => report.warn(source.name, problem)
    const post = renderPost(md, await readText(source, settings.maxLength, warn))
    if (layout) post.body = relocateLinks(post.body, source.path, layout, md.utils.unescapeAll)
    return fragment ? post.body : renderPage(post, parse(source.path).name, settings.className)
  }
}
