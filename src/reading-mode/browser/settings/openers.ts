import { DOCKED } from '../mode/buttons.js'
import { LABELS } from '../mode/labels.js'
import { textsFor } from '../mode/locales.js'
import type { ReadingModeOptions, Switch } from '../mode/mode-options.js'
import { create, nameButton, widget, type Widget } from '../mode/widgets.js'
import { pressListener } from '../mode/presses.js'
import { changedBy, selectIn, watchContent } from '../text/content.js'
import { SHOWN, isOn } from '../text/page-wide.js'
import { createPanel, placeBeside } from './panel.js'
import { settingsFor } from './store.js'

/** Lets any `data-<name>-settings` element open the panel. Returns one to stand beside the switch. */
export function offerPanel(
  mode: Switch,
  options: ReadingModeOptions,
  signal: AbortSignal,
): Widget | undefined {
  const settings = settingsFor(options)
  if (!('popover' in HTMLElement.prototype)) return undefined
  const { name = 'bionic' } = options
  const labels = (): typeof LABELS => ({ ...LABELS, ...textsFor(options) })
  const attribute = `data-${name}-settings`
  const listenTo = pressListener(attribute, onPress, signal)
  const panel = widget('panel', () => createPanel(name, settings, labels(), close))
  const button = widget('settings', () =>
    nameButton(
      takeIn(
        create('button', {
          type: 'button',
          class: 'bionic-settings-button',
          'aria-expanded': 'false',
          [attribute]: '',
        }),
      ),
      labels().settings,
    ),
  )
  let opener: HTMLElement | undefined
  let wasOpen = false
  const isOpen = (): boolean => !!panel.current()?.matches(':popover-open')
  const hasFocus = (): boolean => !!panel.current()?.contains(document.activeElement)
  const notePress = (): boolean => (wasOpen = isOpen())
  const showValues = (): unknown => panel.current()?.dispatchEvent(new Event(SHOWN))

  function takeIn<Control extends Element>(control: Control): Control {
    listenTo(control)
    control.addEventListener('pointerdown', notePress, { signal, capture: true })
    // A copy of the page may have been made while the panel was open.
    if (control.ariaExpanded === 'true' && !isOpen()) control.ariaExpanded = 'false'
    return control
  }

  function onPress(control: HTMLElement, event: Event): void {
    // A press outside has closed the panel by the time that its click arrives.
    if (isOpen()) close(false)
    else if (!(wasOpen && (event as MouseEvent).detail)) open(control)
  }

  function open(control: HTMLElement): void {
    // The settings show only while the mode is on.
    if (!isOn(name)) mode.set('on')
    opener = control
    // A new one each time, since a morph may have changed the last.
    panel.remove()
    const element = document.body.appendChild(panel.get())
    element.ontoggle = () => (control.ariaExpanded = `${isOpen()}`)
    showValues()
    element.showPopover()
    placeBeside(element, control)
    control.ariaExpanded = 'true'
    element.querySelector('input')?.focus({ preventScroll: true })
  }

  /** After a mouse, the focus must not go to the opener, or Space would open the panel again. */
  function close(byKeyboard: boolean): void {
    if (!isOpen()) return
    if (byKeyboard) opener?.focus({ preventScroll: true })
    else if (hasFocus()) (document.activeElement as HTMLElement).blur()
    // A change of focus may have closed it.
    if (isOpen()) panel.get().hidePopover()
  }

  function onShown(): void {
    if (isOn(name)) return
    close(hasFocus())
    // The floating settings button is about to go.
    const own = button.current()
    if (own === document.activeElement && !own.hasAttribute(DOCKED)) {
      ;(own.previousElementSibling as HTMLElement | null)?.focus({ preventScroll: true })
    }
  }

  function translate(): void {
    if (button.current()) nameButton(button.get(), labels().settings)
    if (opener && isOpen()) open(opener)
  }

  function onChange(added: Element[], records: MutationRecord[]): void {
    for (const scope of [...added, ...changedBy(records, [attribute])]) {
      selectIn(scope, `[${attribute}]`).forEach(takeIn)
    }
    if (changedBy(records, ['lang']).includes(document.documentElement)) translate()
    // A router may take the open panel away, and that fires no event.
    if (opener?.ariaExpanded === 'true') takeIn(opener)
  }

  watchContent(onChange, { attributeFilter: [attribute, 'lang'] }, signal)
  onChange([document.documentElement], [])
  settings.listeners.add(showValues)
  document.addEventListener(SHOWN, onShown, { signal })
  addEventListener('resize', () => opener && isOpen() && placeBeside(panel.get(), opener), {
    signal,
  })
  signal.addEventListener('abort', () => {
    settings.listeners.delete(showValues)
    panel.remove()
  })
  return button
}
