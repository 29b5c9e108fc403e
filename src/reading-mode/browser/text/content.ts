export const isLoading = (): boolean => document.readyState === 'loading'

export interface ContentWatch {
  /** Runs `work` and keeps its changes from the listener, which first hears of all before them. */
  unwatched(work: () => void): void
}

/**
 * Tells `listener` of the elements that join the page, and of the changes that `init` names.
 * While the page loads it gets the root before each frame: a record for each node would cost more.
 */
export function watchContent(
  listener: (added: Element[], records: MutationRecord[]) => void,
  init: MutationObserverInit,
  signal?: AbortSignal,
): ContentWatch {
  const root = document.documentElement
  const observer = new MutationObserver(report)

  function report(records: MutationRecord[]): void {
    const added = records.flatMap(({ addedNodes }) => [...addedNodes].filter(isElement))
    listener(
      added.filter(({ isConnected }) => isConnected),
      records,
    )
  }

  function observe(): void {
    if (!isLoading() && !signal?.aborted)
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
      const records = observer.takeRecords()
      if (records.length) report(records)
      observer.disconnect()
      work()
      observe()
    },
  }
}

export function isElement(node?: Node | null): node is Element {
  return node?.nodeType === Node.ELEMENT_NODE
}

/** What `selector` matches in `scope`, itself included. */
export function selectIn(scope: Element, selector: string): Element[] {
  const below = [...scope.querySelectorAll(selector)]
  return scope.matches(selector) ? [scope, ...below] : below
}

/** The first of those. */
export function firstIn(scope: Element, selector: string): Element | null {
  return scope.matches(selector) ? scope : scope.querySelector(selector)
}

/** The elements that hold `marks`, each once. */
export function parentsOf(marks: Iterable<Element>): Set<Element> {
  const parents = new Set<Element>()
  for (const mark of marks) parents.add(mark.parentElement as Element)
  return parents
}

export function holdsMarks({ children }: Element, selector: string): boolean {
  return [...children].some((child) => child.matches(selector))
}

/** The elements on which one of `attributes` has changed. */
export function changedBy(records: MutationRecord[], attributes: string[]): Element[] {
  return records
    .filter(({ attributeName }) => attributes.includes(attributeName as string))
    .map(({ target }) => target as Element)
}

export function classSelector(className: string): string {
  return className.replace(/\s*(\S+)\s*/g, (_, name: string) => `.${CSS.escape(name)}`)
}

/** Setting an attribute to the value that it has would still wake other scripts' observers. */
export function setAttribute(element: Element, name: string, value: string): void {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value)
}
