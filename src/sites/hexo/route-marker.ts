import { text as readAll } from 'node:stream/consumers'
import type { MarkdownIt } from 'markdown-it'
import { causeOf } from '../../common/problems.js'
import { HEAD_MARKER } from '../../reading-mode/head.js'
import type { SiteWithFiles } from '../toolkit/assets.js'
import { createDrafter, type Drafter } from '../toolkit/drafts.js'
import { withSiteChoice, type Choice } from '../toolkit/per-page.js'
import type { Hexo, Post } from './hexo-api.js'
import { markPostPage } from './post-page.js'
import { wakeRenderer, wrongRendererWarning } from './renderer.js'

const MARKDOWN_FILE = /\.(md|markdown|mkdn?|mdwn|mdte?xt)$/i

/** Puts marks into the finished page of each post, as Hexo reads it from its route. */
export class RouteMarker {
  readonly #hexo: Hexo
  readonly #site: SiteWithFiles
  /** Unset until the renderer has handed out its markdown-it. Another renderer never does. */
  #drafter: Drafter | undefined
  #hasWarned = false

  constructor(hexo: Hexo, site: SiteWithFiles) {
    this.#hexo = hexo
    this.#site = site
  }

  useParser(md: MarkdownIt): void {
    this.#drafter ??= createDrafter(md, this.#site.settings)
  }

  wrapRoutes(): void {
    const hexo = this.#hexo
    const posts = markdownPostsOf(hexo)
    if (!posts.length) return
    // Every post may have come from Hexo's cache.
    if (!this.#drafter) {
      wakeRenderer(hexo.extend.filter, () => hexo.render.renderSync({ text: '', engine: 'md' }))
    }
    if (this.#drafter) {
      for (const post of posts) this.#wrapRoute(post, this.#drafter)
    } else if (!this.#hasWarned) {
      hexo.log.warn('%s', wrongRendererWarning(hexo.base_dir))
      this.#hasWarned = true
    }
  }

  #wrapRoute(post: Post, draft: Drafter): void {
    const { route } = this.#hexo
    const stream = route.get(post.path)
    if (!stream) return
    const own = { bionic: post.bionic, path: post.source }
    // Asked here and not in the route, where a throw would not stop the build.
    const choice = withSiteChoice(own, this.#site.perPage, post.source)
    // Hexo renders a page when it is asked for, and a stream can be read only once.
    let page: Promise<string> | undefined
    route.set(post.path, () => {
      page ??= readAll(stream).then((html) => this.#mark(html, post, draft, choice))
      return page
    })
  }

  #mark(html: string, post: Post, draft: Drafter, choice: Choice): string {
    const { settings, inlineHead } = this.#site
    // With no layout there is no stylesheet, and marks would be bold for every reader.
    if (inlineHead.length && !html.includes(HEAD_MARKER)) return html
    try {
      return markPostPage(html, post, draft, choice, settings)
    } catch (error) {
      // A throw would cost the site this page.
      this.#hexo.log.error('markdown-it-bionic: %s has no marks: %s', post.source, causeOf(error))
      return html
    }
  }
}

function markdownPostsOf(hexo: Hexo): Post[] {
  // A plugin may hide a post from the locals and still give it a page, or add one to them alone.
  const lists = [
    hexo.model('Post'),
    hexo.model('Page'),
    hexo.locals.get('posts'),
    hexo.locals.get('pages'),
  ]
  const posts = lists.flatMap((list) => list.toArray())
  const byPath = new Map(posts.map((post) => [post.path, post]))
  return [...byPath.values()].filter(({ source }) => MARKDOWN_FILE.test(source))
}
