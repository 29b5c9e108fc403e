// With storage blocked, a reader's choices last as long as the page.

/** Gives `null` for nothing stored, and `undefined` if storage is blocked. */
export function readStored(key: string): string | null | undefined {
  try {
    return localStorage.getItem(key)
  } catch {
    return undefined
  }
}

export function store(key: string, value: string | null): void {
  try {
    if (value === null) localStorage.removeItem(key)
    else localStorage.setItem(key, value)
  } catch {
    // Blocked or full.
  }
}

/** Another tab may change what is stored, also while this page waits in the back-forward cache. */
export function onStorageChange(listener: () => void, signal?: AbortSignal): void {
  for (const type of ['storage', 'pageshow']) addEventListener(type, listener, { signal })
}
