import type { MarkdownIt } from 'markdown-it'

/**
 * Returns a live list of the `env` of each render under way, the outermost first. A renderer rule
 * may start another render, which is then a part of the page and not a new one.
 */
export function watchRenders({ renderer }: MarkdownIt): readonly unknown[] {
  const underWay: unknown[] = []
  const render = renderer.render.bind(renderer)
  renderer.render = (tokens, options, env) => {
    underWay.push(env)
    try {
      return render(tokens, options, env)
    } finally {
      underWay.pop()
    }
  }
  return underWay
}
