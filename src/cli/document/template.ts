import { escapeHtml } from '../../common/escape.js'
import { headHtml } from '../../sites/toolkit.js'
import { mathStyles } from './math-styles.js'
import pageStyles from './template.css?inline'
import type { Post } from './post.js'

/** A complete page that needs no other file but the post's own images. */
export function renderPage({ body, data, heading }: Post, name: string, markClass: string): string {
  const [title, description, lang, dir] = ['title', 'description', 'lang', 'dir'].map((key) =>
    asText(data[key]),
  )
  // Marks with no class cannot be switched.
  const readingMode =
    markClass.trim() && headHtml({ className: markClass, readingMode: { initial: 'on' } })
  const lines = [
    '<!doctype html>',
    `<html${lang && ` lang="${lang}"`} dir="${dir || 'auto'}">`,
    '<head>',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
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
