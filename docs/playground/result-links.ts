// No link in the result leaves the page.
import Slugger from 'github-slugger'
import { ID_PREFIX } from './clean-html.js'

export function prepareLinks(content: DocumentFragment): void {
  const slugger = new Slugger()
  for (const heading of content.querySelectorAll('h1, h2, h3, h4, h5, h6')) {
    heading.id ||= ID_PREFIX + slugger.slug(heading.textContent)
  }
  for (const anchor of content.querySelectorAll('a[name]')) {
    anchor.id ||= anchor.getAttribute('name') ?? ''
  }
  for (const link of content.querySelectorAll<HTMLAnchorElement>('a[href]:not([href^="#"])')) {
    link.target = '_blank'
    link.rel = 'noreferrer'
  }
}

/** A link to a heading or a footnote scrolls just `result`. */
export function followInnerLinks(result: HTMLElement): void {
  result.addEventListener('click', (event) => {
    const link = (event.target as Element).closest<HTMLAnchorElement>('a[href^="#"]')
    if (!link) return
    event.preventDefault()
    // Unlike `decodeURIComponent`, this never throws.
    const id = new URLSearchParams(`id=${link.hash.slice(1)}`).get('id')
    const target = document.getElementById(ID_PREFIX + id)
    if (!target) return
    for (const details of result.querySelectorAll('details')) {
      details.open ||= details.contains(target)
    }
    result.scrollBy(0, target.getBoundingClientRect().top - result.getBoundingClientRect().top)
    if (!target.matches('a[href], summary')) target.tabIndex = -1
    target.focus({ preventScroll: true })
  })
}
