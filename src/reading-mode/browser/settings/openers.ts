import { DOCKED } from '../mode/buttons.js'
import { LABELS } from '../mode/labels.js'
import { textsFor } from '../mode/texts.js'
import type { ReadingModeOptions, Switch } from '../mode/mode-options.js'
import { pressListener } from '../mode/presses.js'
import { create, nameButton, widget, type Widget } from '../mode/widgets.js'
import { changedBy, watchContent } from '../text/content-watch.js'
import { selectIn } from '../text/dom.js'
import { SHOWN, isOn } from '../text/page-wide.js'
import { createPanel, type Labels } from './panel.js'
import { placeBeside } from './placement.js'
import { settingsFor, type SettingsStore } from './store.js'

/** Lets any `data-<name>-settings` element open the panel. Returns one to stand beside the switch. */
export function offerPanel(
  mode: Switch,
  options: ReadingModeOptions,
  signal: AbortSignal,
): Widget | undefined {
  // Stored settings apply also in a browser that cannot show the panel.
  const settings = settingsFor(options)
  if (!('popover' in HTMLElement.prototype)) return undefined
  return new Openers(mode, options, settings, signal).button
}

/** The elements that open and close the panel. */
class Openers {
  readonly button = widget('settings', () => this.#createButton())
  readonly #panel = widget('panel', () => this.#createPanel())
  readonly #mode: Switch
  readonly #options: ReadingModeOptions
  readonly #settings: SettingsStore
  readonly #signal: AbortSignal
  readonly #name: string
  readonly #attribute: string
  readonly #listenTo: (opener: Element) => void
  #lastOpener?: HTMLElement
  /** A press outside the panel has closed it by the time that its click arrives. */
  #wasOpenAtPress = false

  constructor(
    mode: Switch,
    options: ReadingModeOptions,
    settings: SettingsStore,
    signal: AbortSignal,
  ) {
    this.#mode = mode
    this.#options = options
    this.#settings = settings
    this.#signal = signal
    this.#name = options.name ?? 'bionic'
    this.#attribute = `data-${this.#name}-settings`
    this.#listenTo = pressListener(this.#attribute, this.#onPress, signal)
    this.#listen()
  }

  #listen(): void {
    const signal = this.#signal
    const attributeFilter = [this.#attribute, 'lang']
    watchContent((added, changes) => this.#onChange(added, changes), { attributeFilter }, signal)
    this.#onChange([document.documentElement], [])
    this.#settings.listeners.add(this.#showValues)
    document.addEventListener(SHOWN, () => this.#onShown(), { signal })
    addEventListener('resize', () => this.#place(), { signal })
    signal.addEventListener('abort', () => {
      this.#settings.listeners.delete(this.#showValues)
      this.#panel.remove()
    })
  }

  #labels(): Labels {
    return { ...LABELS, ...textsFor(this.#options, document.documentElement.lang) }
  }

  #createButton(): HTMLElement {
    const button = create('button', {
      type: 'button',
      class: 'bionic-settings-button',
      'aria-expanded': 'false',
      [this.#attribute]: '',
    })
    this.#takeIn(button)
    return nameButton(button, this.#labels().settings)
  }

  #createPanel(): HTMLElement {
    const close = (byKeyboard: boolean): void => this.#close(byKeyboard)
    return createPanel(this.#name, this.#settings, this.#labels(), close)
  }

  #onChange(added: Element[], mutations: MutationRecord[]): void {
    for (const scope of [...added, ...changedBy(mutations, [this.#attribute])]) {
      for (const opener of selectIn(scope, `[${this.#attribute}]`)) this.#takeIn(opener)
    }
    if (changedBy(mutations, ['lang']).includes(document.documentElement)) this.#translate()
    // A router may take the open panel away, and that fires no event.
    if (this.#lastOpener) this.#correctExpanded(this.#lastOpener)
  }

  #takeIn(opener: Element): void {
    this.#listenTo(opener)
    opener.addEventListener('pointerdown', this.#notePress, { signal: this.#signal, capture: true })
    // A copy of the page may have been made while the panel was open.
    this.#correctExpanded(opener)
  }

  #correctExpanded(opener: Element): void {
    if (opener.ariaExpanded === 'true' && !this.#isOpen()) opener.ariaExpanded = 'false'
  }

  #translate(): void {
    const button = this.button.current()
    if (button) nameButton(button, this.#labels().settings)
    const hasRing = !!this.#panel.current()?.querySelector(':focus-visible')
    if (this.#lastOpener && this.#isOpen()) this.#open(this.#lastOpener, hasRing)
  }

  readonly #notePress = (): void => {
    this.#wasOpenAtPress = this.#isOpen()
  }

  readonly #onPress = (opener: HTMLElement, event: Event): void => {
    const byKeyboard = (event as MouseEvent).detail === 0
    if (this.#isOpen()) this.#close(false)
    else if (byKeyboard || !this.#wasOpenAtPress) this.#open(opener, byKeyboard)
  }

  readonly #showValues = (): void => {
    this.#panel.current()?.dispatchEvent(new Event(SHOWN))
  }

  #onShown(): void {
    if (isOn(this.#name)) return
    this.#close(this.#hasFocus())
    // The floating settings button is about to go, so the switch takes its focus.
    const button = this.button.current()
    if (button !== document.activeElement || button.hasAttribute(DOCKED)) return
    const toggle = button.previousElementSibling as HTMLElement | null
    toggle?.focus({ preventScroll: true })
  }

  #open(opener: HTMLElement, focusVisible: boolean): void {
    // The settings show only while the mode is on.
    if (!isOn(this.#name)) this.#mode.set('on')
    this.#lastOpener = opener
    // A new one each time, since a morph may have changed the last.
    this.#panel.remove()
    const panel = document.body.appendChild(this.#panel.get())
    panel.ontoggle = () => {
      opener.ariaExpanded = String(this.#isOpen())
    }
    this.#showValues()
    panel.showPopover()
    this.#place()
    opener.ariaExpanded = 'true'
    // Browsers give a ring to what a script focuses, but it is for the keyboard only.
    panel.querySelector('input')?.focus({ preventScroll: true, focusVisible })
  }

  #place(): void {
    if (this.#lastOpener && this.#isOpen()) placeBeside(this.#panel.get(), this.#lastOpener)
  }

  /** After a mouse, the focus must not go to the opener, or Space would open the panel again. */
  #close(byKeyboard: boolean): void {
    if (!this.#isOpen()) return
    if (byKeyboard) this.#lastOpener?.focus({ preventScroll: true })
    else if (this.#hasFocus()) (document.activeElement as HTMLElement).blur()
    // A change of focus may have closed it.
    if (this.#isOpen()) this.#panel.get().hidePopover()
  }

  #isOpen(): boolean {
    return !!this.#panel.current()?.matches(':popover-open')
  }

  #hasFocus(): boolean {
    return !!this.#panel.current()?.contains(document.activeElement)
  }
}
