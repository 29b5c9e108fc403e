const DOCUMENT = /^(?:\s|<!--(?:(?!-->)[^])*-->)*<(?:!doctype html|html|head)[\s>]/i

// What may stand before the body. Searching for `</head>` would miss pages that leave it out, and
// find one in a comment or a script.
const HEAD =
  /^(?:\s+|<!--[^]*?-->|<(script|style|title|noscript|template)[\s>][^]*?<\/\1\s*>|<(?:!doctype|html|head|meta|link|base)(?=[\s/>])(?:=\s*"[^"]*"|=\s*'[^']*'|[^>"'=]+|["'=])*>?)*/i

export function isDocument(html: string): boolean {
  return DOCUMENT.test(html)
}

/** Adds `tags` last in the head: after the charset, and after the theme's own styles. */
export function addToHead(html: string, tags: string): string {
  const end = HEAD.exec(html)?.[0].length ?? 0
  return html.slice(0, end) + tags + html.slice(end)
}
