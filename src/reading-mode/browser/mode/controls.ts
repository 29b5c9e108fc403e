import { createButton } from './button.js'
import {
  classSelector,
  firstIn,
  isLoading,
  selectIn,
  setAttribute,
  watchContent,
} from '../text/content.js'
import type { Switch } from './handle.js'
import type { ReadingModeOptions } from './mode-options.js'
import { requestText } from '../text/page-text.js'
import { SHOWN } from '../text/page-wide.js'
import { keepPlace } from '../text/place.js'
import { isShortcutPress } from './shortcut.js'
import { followTheme } from './theme.js'

/** Called whenever the floating button may have come, gone or changed its state. */
export type OnShow = (floating: HTMLElement) => void

/** Shows a mode's state on the page and lets the reader change it, until `signal` aborts. */
export function connectPage(
  mode: Switch,
  {
    name = 'bionic',
    shortcut = 'ctrl+b',
    button = name === 'bionic',
    label = 'Reading mode',
    calm,
    className = 'bionic',
    wholeWords,
  }: ReadingModeOptions,
  signal: AbortSignal,
  onShow?: OnShow,
): void {
  const root = document.documentElement
  const attribute = `data-${name}`
  const toggleAttribute = `${attribute}-toggle`
  const toggleSelector = `[${toggleAttribute}]`
  const selector = classSelector(className)
  const floating = createButton(name, label)
  const request = { name, selector, wholeWords }
  // Kept up to date from what is added, so that no change costs a search of the page.
  const toggles = new Set<Element>()
  let someMark: Element | null | undefined
  let hadMarks = false
  let shown: string | null | undefined

  function takeIn(added: Element[]): void {
    for (const element of added) {
      for (const toggle of selectIn(element, toggleSelector)) toggles.add(toggle)
      someMark ??= firstIn(element, selector)
    }
    if (someMark && !someMark.isConnected) someMark = root.querySelector(selector)
    for (const toggle of toggles) {
      if (!toggle.isConnected || !toggle.matches(toggleSelector)) toggles.delete(toggle)
    }
  }

  function show(): void {
    setAttribute(root, attribute, mode.get())
    if (calm === false) setAttribute(root, `${attribute}-calm`, 'off')
    // Only on a change: another handle of this mode may not know the marks' class.
    if (hadMarks !== !!someMark || !root.hasAttribute(`${attribute}-marks`)) {
      hadMarks = !!someMark
      root.setAttribute(`${attribute}-marks`, hadMarks ? 'some' : 'none')
    }
    // While the page loads, its own toggle may be yet to come.
    const hasToggle = [...toggles].some((toggle) => toggle !== floating.element)
    floating.show(button && hadMarks && !hasToggle && !isLoading())
    for (const toggle of [floating.element, ...toggles]) {
      setAttribute(toggle, 'aria-pressed', `${mode.get() === 'on'}`)
    }
    announceShown()
    onShow?.(floating.element)
  }

  function announceShown(): void {
    if (shown === root.getAttribute(attribute)) return
    shown = root.getAttribute(attribute)
    document.dispatchEvent(new Event(SHOWN))
  }

  // Routers replace content, and with it toggles and marks, at any time.
  function onChange(added: Element[], records: MutationRecord[]): void {
    const changed = records.filter(({ attributeName }) => attributeName === toggleAttribute)
    takeIn([...added, ...changed.map(({ target }) => target as Element)])
    // The attribute decides how marks look, also when a site's own script sets it.
    const isSetByHand =
      records.length && records.every((record) => record.attributeName === attribute)
    if (isSetByHand) announceShown()
    else show()
  }

  function toggleIf(event: Event, isMeant: unknown): void {
    // A prevented event has been handled, perhaps by another handle of this mode.
    if (!isMeant || event.defaultPrevented) return
    event.preventDefault()
    mode.toggle()
  }

  const reshape = requestText(request)
  watchContent(onChange, { attributeFilter: [attribute, toggleAttribute] }, signal)
  // After that, so that it reads styles that are up to date.
  followTheme(name, selector, signal)
  addEventListener(
    'keydown',
    (event) => toggleIf(event, shortcut && isShortcutPress(event, shortcut)),
    { signal },
  )
  addEventListener(
    'click',
    (event) => toggleIf(event, (event.target as Partial<Element>).closest?.(toggleSelector)),
    { signal, capture: true },
  )
  signal.addEventListener('abort', () => {
    floating.show(false)
    request.wholeWords = false
    reshape()
  })
  mode.subscribe(() => keepPlace(selector, show))
  onChange([root], [])
}
