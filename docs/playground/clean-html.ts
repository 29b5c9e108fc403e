// Leaves nothing in a post's HTML that could run, fetch, or restyle the page.
import DOMPurify from 'dompurify'

export interface CleanedHtml {
  content: DocumentFragment
  /** The names of the elements that were taken out. */
  removed: string[]
  /** Whether something that is never closed, such as `<!--` or `<script>`, has hidden the rest. */
  isCutShort: boolean
}

const ELEMENTS = `a abbr article aside b bdi bdo blockquote br caption center cite code dd del details
  dfn div dl dt em figcaption figure footer h1 h2 h3 h4 h5 h6 header hr i img ins kbd li mark ol p
  pre q rp rt ruby s samp section small span strong sub summary sup table tbody td tfoot th thead
  time tr u ul var wbr`
/** An image has no `src`: loading it would tell its server of this page. */
const ATTRIBUTES = `align alt class colspan dir hidden href id lang name open reversed rowspan start
  title type value`
/** Any other class could borrow the page's own styles. */
const SAFE_CLASS = /^(bionic|no-bionic|footnote[\w-]*|set-aside-\d+|end-of-post)$/
const END = '<span class="end-of-post"></span>'

/** DOMPurify puts this before each `id`, so that none hides an element of the page. */
export const ID_PREFIX = 'user-content-'

// DOMPurify would drop the whole of `<pre><!-- a note -->&lt;b></pre>`, for its comment.
DOMPurify.addHook('uponSanitizeElement', (node, { tagName, allowedTags }) => {
  if (!allowedTags[tagName]) return
  for (const child of [...node.childNodes]) if (child instanceof Comment) child.remove()
})

/** Adds a formula's HTML to `formulas`, and returns what stands in for it until `cleanHtml`. */
export function setAside(html: string, formulas: string[]): string {
  return `<span class="set-aside-${formulas.push(html) - 1}"></span>`
}

export function cleanHtml(html: string, formulas: string[]): CleanedHtml {
  const content =
    DOMPurify.sanitize(html + END, {
      ALLOWED_TAGS: ELEMENTS.split(/\s+/),
      ALLOWED_ATTR: ATTRIBUTES.split(/\s+/),
      // Its content is source, which would show as text.
      ADD_FORBID_CONTENTS: ['textarea'],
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
  for (const place of content.querySelectorAll('[class^=set-aside-]')) {
    // Once each: typed copies of a stand-in could make a long formula fill the memory.
    const index = parseInt(place.className.slice('set-aside-'.length))
    place.outerHTML = formulas[index] ?? ''
    formulas[index] = ''
  }
  const end = content.querySelector('.end-of-post')
  end?.remove()
  return { content, removed: removedElements(), isCutShort: !end }
}

function removedElements(): string[] {
  const elements = DOMPurify.removed.flatMap((one) => ('element' in one ? one.element : []))
  const names = elements.map(({ nodeName }) => nodeName.toLowerCase())
  // Not a comment, nor what DOMPurify has put around the HTML.
  return [...new Set(names)].filter((name) => !/^(#|body$|remove$)/.test(name))
}
