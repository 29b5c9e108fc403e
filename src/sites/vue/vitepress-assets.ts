// The files of `assets` in a VitePress build.
import { mkdirSync } from 'node:fs'
import type { HeadTag } from '../../reading-mode/head.js'
import { pathToRoot, type SiteWithFiles } from '../toolkit/assets.js'
import { writeAssets } from '../toolkit/write-assets.js'

/** The parts of VitePress's resolved config that are used here. */
interface Build {
  outDir: string
  site: { base: string }
  transformHead?: (context: { page: string }) => HeadTag[] | void | Promise<HeadTag[] | void>
}

/** A Vite plugin. Only the resolved config knows of `--base`, `--outDir` and `extends`. */
export function assetBuilder({ files, head }: SiteWithFiles): object {
  let build: Build | undefined
  return {
    name: 'markdown-it-bionic:asset-builder',
    apply: 'build',
    configResolved({ vitepress }: { vitepress?: Build }): void {
      // Vite runs once for the browser and once for the server.
      if (vitepress && vitepress !== build) addLinks(vitepress, head)
      build = vitepress
    },
    // Not emitted: with `mpa`, VitePress would leave the script out.
    writeBundle(): void {
      if (!build) return
      mkdirSync(build.outDir, { recursive: true })
      writeAssets(files, build.outDir)
    },
  }
}

/** In `transformHead`, since a relative base differs from page to page. */
function addLinks(build: Build, head: SiteWithFiles['head']): void {
  const { transformHead, site } = build
  build.transformHead = async function (context) {
    const base = site.base === './' ? pathToRoot(context.page) : site.base
    const others = (await transformHead?.call(this, context)) || []
    return [...head((address) => base + address.slice(1)), ...others]
  }
}
