// The files of `assets` in Vite's development server.
import type { IncomingMessage, ServerResponse } from 'node:http'
import type { SiteWithFiles } from '../toolkit/assets.js'

type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void

/** The parts of Vite's server that are used here. */
interface Server {
  config: { base: string }
  middlewares: { use(middleware: Middleware): void }
}

/**
 * A Vite plugin that serves the files, and links them in the server's HTML. A host's `head` would
 * not do: the browser adds those tags later, and then a script does not wait for a stylesheet.
 */
export function assetServer({ files, head }: SiteWithFiles): object {
  let base = '/'
  const serveFile: Middleware = (request, response, next) => {
    const file = files.find(({ path }) => request.url?.split('?')[0] === base + encodeURI(path))
    if (!file) return next()
    response.setHeader('content-type', file.path.endsWith('.css') ? 'text/css' : 'text/javascript')
    response.end(file.data)
  }

  return {
    name: 'markdown-it-bionic:asset-server',
    apply: 'serve',
    configureServer({ config, middlewares }: Server): void {
      base = config.base
      middlewares.use(serveFile)
    },
    transformIndexHtml(): object[] {
      const tags = head((address) => base + address.slice(1))
      return tags.map(([tag, attrs]) => ({ tag, attrs, injectTo: 'head' }))
    },
  }
}
