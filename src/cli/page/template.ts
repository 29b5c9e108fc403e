import { escapeHtml } from '../../common/escape.js'
import { headHtml } from '../../sites/toolkit/toolkit.js'
import { readFirstHeading } from './headings.js'
import { mathStyles } from './math/math-styles.js'
import type { Post } from './post.js'
import pageStyles from './template.css?inline'

export const GENERATOR = 'markdown-it-bionic'
export const GENERATOR_TAG = `<meta name="generator" content="${GENERATOR}">`

/** The reading mode's tags. Marks with no class cannot be switched. */
export function readingModeFor(markClass: string): string {
  return markClass.trim() && headHtml({ className: markClass, readingMode: { initial: 'on' } })
}

/** A complete page that needs no other file but the post's own images. */
export function renderPage({ body, field }: Post, name: string, readingMode: string): string {
  const [title, description, lang, dir] = ['title', 'description', 'lang', 'dir'].map((key) =>
    escapeHtml(field(key)),
  )
  const heading = readFirstHeading(body)
  const headingText = escapeHtml(heading?.text ?? '')
  const hasOwnTitle =
    heading?.opensPost && (heading.isOnlyMain || saysTheSame(heading.text, field('title')))
  const lines = [
    '<!doctype html>',
    `<html${lang && ` lang="${lang.replaceAll('_', '-')}"`}${dir && ` dir="${dir}"`}>`,
    '<head>',
    '<meta charset="utf-8">',
    GENERATOR_TAG,
    `<title>${title || headingText || escapeHtml(name)}</title>`,
    // Git cannot merge changes to adjacent lines, so a fixed or a blank line follows each field.
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    description && `<meta name="description" content="${description}">`,
    '<style>',
    // With a line for each font, git can merge two branches that each need another one.
    mathStyles(body).replace(/@font-face\{[^}]*\}/g, '$&\n'),
    `${pageStyles}</style>`,
    readingMode,
    '</head>',
    '<body>',
    '<main>',
    title && !hasOwnTitle && `<h1>${title}</h1>\n`,
    `${body}</main>`,
    '</body>',
    '</html>\n',
  ]
  return lines.filter(Boolean).join('\n')
}

function saysTheSame(...texts: string[]): boolean {
  const [one, other] = texts.map((text) => text.toLowerCase().replace(/[^\p{L}\p{M}\p{N}+#]/gu, ''))
  return one === other
}
