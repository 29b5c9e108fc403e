// Leaves nothing in a post's HTML that could run, fetch, or restyle the page.
import DOMPurify from 'dompurify'

export interface CleanedHtml {
  content: DocumentFragment
  /** The names of the elements that were taken out. */
  removed: string[]
}

const ELEMENTS = `a abbr article aside b bdi bdo blockquote br caption center cite code dd del details
  dfn div dl dt em figcaption figure footer h1 h2 h3 h4 h5 h6 header hr i img ins kbd li mark ol p
  pre q rp rt ruby s samp section small span strong sub summary sup table tbody td tfoot th thead
  time tr u ul var wbr`
/** An image has no `src`: loading it would tell its server of this page. */
const ATTRIBUTES = 'align alt class colspan dir href id lang open reversed rowspan start title'
/** Any other class could borrow the page's own styles. */
const SAFE_CLASS = /^(bionic|no-bionic|footnote[\w-]*|formula-\d+)$/

/** DOMPurify puts this before each `id`, so that none hides an element of the page. */
export const ID_PREFIX = 'user-content-'

/** Adds a formula's HTML to `formulas`, and returns what stands in for it until `cleanHtml`. */
export function setAside(html: string, formulas: string[]): string {
  return `<span class="formula-${formulas.push(html) - 1}"></span>`
}

export function cleanHtml(html: string, formulas: string[]): CleanedHtml {
  const content =
    DOMPurify.sanitize(html, {
      ALLOWED_TAGS: ELEMENTS.split(/\s+/),
      ALLOWED_ATTR: ATTRIBUTES.split(' '),
      ALLOW_ARIA_ATTR: false,
      ALLOW_DATA_ATTR: false,
      SANITIZE_NAMED_PROPS: true,
      // Otherwise a `script` or `style` at the start would go without notice.
      FORCE_BODY: true,
      RETURN_DOM_FRAGMENT: true,
    }) ?? new DocumentFragment()
  for (const element of content.querySelectorAll('[class]')) {
    element.className = [...element.classList].filter((name) => SAFE_CLASS.test(name)).join(' ')
  }
  for (const image of content.querySelectorAll('img')) image.replaceWith(`🖼 ${image.alt}`)
  for (const place of content.querySelectorAll('[class^=formula-]')) {
    // Once each: typed copies of a stand-in could make a long formula fill the memory.
    const index = parseInt(place.className.slice('formula-'.length))
    place.outerHTML = formulas[index] ?? ''
    formulas[index] = ''
  }
  return { content, removed: removedElements() }
}

function removedElements(): string[] {
  const elements = DOMPurify.removed.flatMap((one) => ('element' in one ? one.element : []))
  const names = elements.map(({ nodeName }) => nodeName.toLowerCase())
  // Not a comment, nor what DOMPurify has put around the HTML.
  return [...new Set(names)].filter((name) => !/^(#|body$|remove$)/.test(name))
}
