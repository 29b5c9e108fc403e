import MarkdownIt15 from 'markdown-it'
import MarkdownIt13 from 'markdown-it-13'
import MarkdownIt14 from 'markdown-it-14'
import abbr from 'markdown-it-abbr'
import anchor from 'markdown-it-anchor'
import attrs from 'markdown-it-attrs'
import bionic from 'markdown-it-bionic'
import { full as emoji } from 'markdown-it-emoji'
import footnote from 'markdown-it-footnote'
import taskLists from 'markdown-it-task-lists'
import texmath from 'markdown-it-texmath'

export const VERSIONS = { 13: MarkdownIt13, 14: MarkdownIt14, 15: MarkdownIt15 }

// Shows the TeX that it was given, which keeps expected HTML short enough to read.
const engine = { renderToString: (tex) => `[${tex}]` }

export const PLUGINS = {
  abbr,
  // Its own slugs throw on a lone surrogate.
  anchor: (md) => md.use(anchor, { slugify: (text) => text.toLowerCase().replace(/\W+/g, '-') }),
  attrs,
  emoji,
  footnote,
  'task-lists': taskLists,
  texmath: (md) => md.use(texmath, { engine }),
}

const MARK = /<strong class="bionic">([^<]*)<\/strong>/g

export const showMarks = (html) => html.replace(MARK, '⟦$1⟧')
export const removeMarks = (html) => html.replace(MARK, '$1')

export function plainParser(version = 15, options = {}) {
  return new VERSIONS[version]({ html: true, linkify: true, ...options })
}

export const parser = (options, version) => plainParser(version).use(bionic, options)

/** Renders a line of text and shows its marks as brackets. */
export const marked = (text, options, env) => showMarks(parser(options).renderInline(text, env))
