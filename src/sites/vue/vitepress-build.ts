/** The parts of VitePress's resolved config that are used here. */
interface ResolvedSite {
  srcDir: string
  buildEnd?: (...args: unknown[]) => unknown
}

/** Learns through a Vite plugin what a render's `env` does not say. */
export class BuildWatcher {
  /** Feeds are made in `buildEnd`, with the site's own markdown-it and often with a page's `env`. */
  isMakingFeeds = false
  #site?: ResolvedSite

  readonly plugin = {
    name: 'markdown-it-bionic:build-watcher',
    configResolved: ({ vitepress }: { vitepress?: ResolvedSite }): void => {
      this.#site = vitepress
    },
    // Other plugins have wrapped `buildEnd` by now, so our wrapper runs before theirs.
    buildStart: (): void => {
      this.isMakingFeeds = false
      if (this.#site) this.#wrapBuildEnd(this.#site)
    },
  }

  get sourceFolder(): string | undefined {
    return this.#site?.srcDir
  }

  #wrapBuildEnd(site: ResolvedSite): void {
    const { buildEnd } = site
    site.buildEnd = (...args) => {
      this.isMakingFeeds = true
      return buildEnd?.apply(site, args)
    }
  }
}
