import { isElement, isLoading } from './dom.js'

export interface ContentWatch {
  /** Runs `work` and keeps its changes from the listener, which first hears of all before them. */
  unwatched(work: () => void): void
}

/**
 * Tells `listener` of the elements that join the page, and of the changes that `init` names.
 * While the page loads it gets the root before each frame: a record for each node would cost more.
 */
export function watchContent(
  listener: (added: Element[], mutations: MutationRecord[]) => void,
  init: MutationObserverInit,
  signal?: AbortSignal,
): ContentWatch {
  const root = document.documentElement
  const observer = new MutationObserver(report)

  function report(mutations: MutationRecord[]): void {
    const added = mutations.flatMap(({ addedNodes }) => [...addedNodes].filter(isElement))
    const stillThere = added.filter(({ isConnected }) => isConnected)
    listener(stillThere, mutations)
  }

  function observe(): void {
    if (isLoading() || signal?.aborted) return
    observer.observe(root, { ...init, childList: true, subtree: true })
  }

  function onFrame(): void {
    if (!isLoading() || signal?.aborted) return
    listener([root], [])
    requestAnimationFrame(onFrame)
  }

  function onParsed(): void {
    observe()
    listener([root], [])
  }

  if (isLoading()) {
    requestAnimationFrame(onFrame)
    document.addEventListener('readystatechange', onParsed, { once: true, signal })
  }
  observe()
  signal?.addEventListener('abort', () => observer.disconnect())

  return {
    unwatched(work) {
      const mutations = observer.takeRecords()
      if (mutations.length) report(mutations)
      observer.disconnect()
      work()
      observe()
    },
  }
}

/** The elements on which one of `attributes` has changed. */
export function changedBy(mutations: MutationRecord[], attributes: string[]): Element[] {
  return mutations
    .filter(({ attributeName }) => attributes.includes(attributeName as string))
    .map(({ target }) => target as Element)
}

export function removedElements({ removedNodes }: MutationRecord): Element[] {
  return [...removedNodes].filter(isElement)
}
