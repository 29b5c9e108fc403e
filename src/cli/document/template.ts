import { escapeHtml } from '../../common/escape.js'
import { headHtml } from '../../sites/toolkit/toolkit.js'
import { mathStyles } from './math/math-styles.js'
import pageStyles from './template.css?inline'
import type { Post } from './post.js'

export const GENERATOR = 'markdown-it-bionic'

/** The reading mode's tags. Marks with no class cannot be switched. */
export function readingModeFor(markClass: string): string {
  return markClass.trim() && headHtml({ className: markClass, readingMode: { initial: 'on' } })
}

/** A complete page that needs no other file but the post's own images. */
export function renderPage(
  { body, data, heading }: Post,
  name: string,
  readingMode: string,
): string {
  const [title, description, lang, dir] = ['title', 'description', 'lang', 'dir'].map((key) =>
    asText(data[key]),
  )
  const lines = [
    '<!doctype html>',
    `<html${lang && ` lang="${lang}"`} dir="${dir || 'auto'}">`,
    '<head>',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta name="generator" content="${GENERATOR}">`,
    `<title>${title || asText(heading) || asText(name)}</title>`,
    description && `<meta name="description" content="${description}">`,
    `<style>${mathStyles(body)}${pageStyles}</style>`,
    readingMode,
    '</head>',
    '<body>',
    '<main>',
    title && !/<h1[\s>]/i.test(body) && `<h1>${title}</h1>`,
    `${body}</main>`,
    '</body>',
    '</html>\n',
  ]
  return lines.filter(Boolean).join('\n')
}

/** Escaped, and empty for a list or a mapping. */
function asText(value: unknown): string {
  const isScalar = ['string', 'number', 'boolean'].includes(typeof value)
  return isScalar ? escapeHtml(String(value).trim()) : ''
}
