import { fail, reject } from '../common/checks.js'
import { escapeHtml, escapePattern } from '../common/escape.js'
import { resolveOptions, type BionicOptions } from './options.js'

/**
 * Takes the marks out of rendered HTML, for feeds and excerpts. Pass the plugin's options if they
 * set `tag` or `className`; without a `tag`, both `strong` and `b` marks go.
 */
export function stripBionic(html: string, options?: BionicOptions): string {
  if (typeof html !== 'string') reject('html', html, 'a string')
  const { tag, className } = resolveOptions(options)
  if (!className && tag === 'strong') fail("marks with no className look like the author's bold")

  const names = options?.tag ?? 'strong|b'
  const attribute = classPattern(className)
  // A renderer rule may put tags inside a mark, but never the mark's own.
  const mark = new RegExp(`<(${names})${attribute}>([^<]*(?:<(?!/?\\1[ >])[^<]*)*)</\\1>`, 'g')
  return html.replace(mark, '$2')
}

/** A regular expression's source for the mark's class attribute, as it is rendered. */
export function classPattern(className: string): string {
  return className && ` class="${escapePattern(escapeHtml(className))}"`
}
