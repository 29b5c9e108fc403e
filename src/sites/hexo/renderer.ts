import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Filters } from './hexo-api.js'

const RIGHT_RENDERER = 'hexo-renderer-markdown-it'
const MARKDOWN_RENDERER = /hexo-renderer-.*(mark|kramed|pandoc|showdown|unified|md)/

/** The filter through which that renderer hands out its markdown-it, before each render. */
export const RENDERER_FILTER = 'markdown-it:renderer'

/** Makes the renderer hand out its markdown-it, and stops it before it renders anything. */
export function wakeRenderer(filters: Filters, render: () => void): void {
  const stop = new Error()
  const interrupt = (): never => {
    throw stop
  }
  filters.register(RENDERER_FILTER, interrupt, Infinity)
  try {
    render()
  } catch (error) {
    if (error !== stop) throw error
  } finally {
    filters.unregister(RENDERER_FILTER, interrupt)
  }
}

/** Says which of the site's packages renders Markdown in place of the right one. */
export function wrongRendererWarning(siteFolder: string): string {
  const installed = pluginsOf(siteFolder).filter((name) => MARKDOWN_RENDERER.test(name))
  const others = installed.filter((name) => name !== RIGHT_RENDERER)
  const culprit = others.join(' or ') || "the site's renderer"
  return [
    `markdown-it-bionic: no post gets marks, because ${culprit} renders them, and it does not call the "${RENDERER_FILTER}" filter. Run:`,
    ...others.map((name) => `  npm uninstall ${name}`),
    `  npm install ${RIGHT_RENDERER}`,
  ].join('\n')
}

function pluginsOf(siteFolder: string): string[] {
  try {
    const manifest = readFileSync(join(siteFolder, 'package.json'), 'utf8')
    const { dependencies, devDependencies } = JSON.parse(manifest) as Record<string, object>
    return Object.keys({ ...dependencies, ...devDependencies })
  } catch {
    // A site that is run through Hexo's API needs no manifest.
    return []
  }
}
