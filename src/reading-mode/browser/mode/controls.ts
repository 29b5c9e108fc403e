import {
  changedBy,
  classSelector,
  firstIn,
  isLoading,
  selectIn,
  setAttribute,
  watchContent,
} from '../text/content.js'
import { requestText } from '../text/page-text.js'
import { SHOWN, isOn } from '../text/page-wide.js'
import { keepPosition } from '../text/reading-position.js'
import { createButtons } from './buttons.js'
import type { ReadingModeOptions, Switch } from './mode-options.js'
import { WIDGET, removeCopies, type Widget } from './widgets.js'
import { pressListener } from './presses.js'
import { isShortcutPress } from './shortcut.js'
import { followTheme } from './theme.js'

/** Shows a mode's state on the page and lets the reader change it, until `signal` aborts. */
export function connectPage(
  mode: Switch,
  options: ReadingModeOptions,
  signal: AbortSignal,
  opener?: Widget,
): void {
  const { name = 'bionic', shortcut = 'ctrl+b', className = 'bionic', calm, wholeWords } = options
  const { button = name === 'bionic' } = options
  const root = document.documentElement
  const attribute = `data-${name}`
  const toggleAttribute = `${attribute}-toggle`
  const toggleSelector = `[${toggleAttribute}]`
  const selector = classSelector(className)
  const buttons = createButtons(options, opener, show, signal)
  const listenTo = pressListener(toggleAttribute, mode.toggle, signal)
  const request = { name, selector, wholeWords }
  // Kept up to date from what is added, so that no change costs a search of the page.
  const toggles = new Set<Element>()
  let someMark: Element | null | undefined
  let hadMarks = false
  let shown: string | null | undefined

  function takeIn(added: Element[]): void {
    removeCopies(added)
    for (const element of added) {
      for (const toggle of selectIn(element, toggleSelector)) toggles.add(toggle)
      someMark ??= firstIn(element, selector)
    }
    if (someMark && !(someMark.isConnected && someMark.matches(selector))) {
      someMark = root.querySelector(selector)
    }
    for (const toggle of toggles) {
      if (!toggle.isConnected || !toggle.matches(toggleSelector)) toggles.delete(toggle)
    }
    if (added.length) buttons.search()
  }

  function show(): void {
    if (signal.aborted) return
    setAttribute(root, attribute, mode.get())
    if (calm === false) setAttribute(root, `${attribute}-calm`, 'off')
    // Only on a change: another handle of this mode may not know the marks' class.
    if (hadMarks !== !!someMark || !root.hasAttribute(`${attribute}-marks`)) {
      hadMarks = !!someMark
      root.setAttribute(`${attribute}-marks`, hadMarks ? 'some' : 'none')
    }
    // Before the buttons change, so that the panel can still hand the focus on.
    announceShown()

    const hasToggle = [...toggles].some((toggle) => toggle !== buttons.toggle.current())
    // While the page loads, its own toggle may be yet to come.
    buttons.show(button && hadMarks && !hasToggle && !isLoading(), isOn(name))
    showPressed()
  }

  // From the attribute on `<html>`, since several handles may share these toggles.
  function showPressed(): void {
    for (const toggle of [buttons.toggle.current() ?? [], ...toggles].flat()) {
      listenTo(toggle)
      setAttribute(toggle, 'aria-pressed', `${isOn(name)}`)
    }
  }

  function announceShown(): void {
    if (shown === root.getAttribute(attribute)) return
    shown = root.getAttribute(attribute)
    document.dispatchEvent(new Event(SHOWN))
  }

  // Routers replace content, and morphs attributes, at any time.
  function onChange(added: Element[], records: MutationRecord[]): void {
    takeIn([...added, ...changedBy(records, [toggleAttribute, WIDGET])])
    // The attribute decides how marks look, also when a site's own script sets it.
    const isState = ({ attributeName }: MutationRecord): boolean =>
      attributeName === attribute || attributeName === 'aria-pressed'
    if (!records.length || !root.hasAttribute(attribute) || !records.every(isState)) return show()
    announceShown()
    showPressed()
  }

  function onKey(event: KeyboardEvent): void {
    // Another handle of this mode may have taken it.
    if (!shortcut || event.defaultPrevented || !isShortcutPress(event, shortcut)) return
    event.preventDefault()
    mode.toggle()
  }

  const reshape = requestText(request)
  const attributeFilter = [
    attribute,
    `${attribute}-marks`,
    toggleAttribute,
    'aria-pressed',
    'lang',
    WIDGET,
  ]
  watchContent(onChange, { attributeFilter }, signal)
  // After our own observer, so that the theme is read with the state's styles applied.
  followTheme(name, selector, signal)
  addEventListener('keydown', onKey, { signal })
  signal.addEventListener('abort', () => {
    buttons.show(false, false)
    request.wholeWords = false
    reshape()
  })
  mode.subscribe(() => keepPosition(selector, show))
  onChange([root], [])
}
