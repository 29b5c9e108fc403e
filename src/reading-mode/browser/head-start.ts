import type { ReadingModeOptions } from './mode/mode-options.js'
import { startMode, type Extras } from './mode/mode.js'
import { SHOWN, isOn } from './text/page-wide.js'

// `head.ts` wraps the script in a function that takes these two.
/** As JSON. They were checked when the site was built. */
declare const HEAD_OPTIONS: string
declare const HEAD_EXTRAS: Extras

export function startHeadScript(offerPanel?: Extras['offerPanel']): void {
  const script = document.currentScript as HTMLScriptElement
  const options = JSON.parse(HEAD_OPTIONS) as ReadingModeOptions

  // In Firefox a `:has()` rule doubles a long page's load time even if it matches nothing.
  const { sheet } = (script.previousElementSibling ?? {}) as Partial<HTMLStyleElement>
  // The rules of a file from another origin cannot be read.
  const isReadable = !sheet?.href || sheet.href.startsWith(`${origin}/`)
  const rules = [...((isReadable && sheet?.cssRules) || [])] as Partial<CSSMediaRule>[]
  const media = rules.find((rule) => rule.media?.mediaText === 'screen, print')?.media
  document.addEventListener(SHOWN, () => {
    if (media) media.mediaText = isOn(options.name ?? 'bionic') ? 'all' : 'not all'
  })
  startMode(options, new AbortController(), { ...HEAD_EXTRAS, offerPanel })
}
