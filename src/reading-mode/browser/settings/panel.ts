import type { LABELS } from '../mode/labels.js'
import { create, nameButton } from '../mode/widgets.js'
import { SHOWN } from '../text/page-wide.js'
import { RANGES, SETTING_NAMES, type SettingName } from './ranges.js'
import type { SettingsStore } from './store.js'

export type Labels = typeof LABELS
type Close = (byKeyboard: boolean) => void

/** In percent: the least change that a reader can see. */
const VISIBLE_STEP = 5
const SLIDER_KEYS = /^(Arrow|Page|Home|End)/

/**
 * A popover with a slider for each setting, which shows their values when it is sent `SHOWN`. It has
 * no `p` or heading, which a setting would resize.
 */
export function createPanel(
  name: string,
  settings: SettingsStore,
  labels: Labels,
  close: Close,
): HTMLElement {
  const attributes = {
    class: 'bionic-panel',
    popover: '',
    // In a new `dialog`, Orca with Firefox keeps the arrow keys from the first slider.
    role: 'group',
    'aria-label': labels.settings,
    // A click between the controls then keeps the focus inside.
    tabindex: '-1',
  }
  const panel = create('div', attributes, createHeader(settings, labels, close))

  for (const setting of SETTING_NAMES) {
    const slider = createSlider(`${name}-setting-${setting}`, setting, settings)
    const label = create('label', { for: slider.id }, labels[setting])
    // Screen readers get the same words from the slider.
    const words = create('span', { 'aria-hidden': 'true' })
    panel.append(create('div', {}, label, words, slider))
    panel.addEventListener(SHOWN, () => {
      const value = settings.get()[setting]
      slider.valueAsNumber = value
      slider.ariaValueText = describe(setting, value, labels)
      words.textContent = slider.ariaValueText
    })
  }
  closeWhenLeft(panel, close)
  return panel
}

function createHeader(settings: SettingsStore, labels: Labels, close: Close): HTMLElement {
  const reset = create('button', { type: 'reset' }, labels.reset)
  const siteValues = Object.fromEntries(SETTING_NAMES.map((setting) => [setting, undefined]))
  reset.onclick = () => settings.set(siteValues)

  const closer = nameButton(create('button', { type: 'button' }), labels.close)
  closer.onclick = ({ detail: clicks }) => close(clicks === 0)
  return create('div', {}, create('span', {}, labels.settings), reset, closer)
}

function createSlider(id: string, setting: SettingName, settings: SettingsStore): HTMLInputElement {
  const { min, max } = RANGES[setting]
  const slider = create('input', { type: 'range', name: setting, id, min: `${min}`, max: `${max}` })
  slider.toggleAttribute('data-steps', max - min === 2)
  slider.oninput = () => {
    const value = slider.valueAsNumber
    const change = value - settings.get()[setting]
    // The slider's own `step` stays 1, so that it can show any stored value.
    const isKeyStep = Math.abs(change) === 1 && !slider.matches(':active')
    const isTooFine = isKeyStep && max - min > VISIBLE_STEP
    settings.set({ [setting]: isTooFine ? nextVisibleStep(value, change) : value })
  }
  // A slide show would take these keys to turn its slides.
  slider.onkeydown = (event) => {
    if (SLIDER_KEYS.test(event.key)) event.stopPropagation()
  }
  return slider
}

function nextVisibleStep(value: number, direction: number): number {
  const round = direction > 0 ? Math.ceil : Math.floor
  return round(value / VISIBLE_STEP) * VISIBLE_STEP
}

function describe(
  setting: SettingName,
  value: number,
  labels: Record<string, string | undefined>,
): string {
  const label = labels[`${setting}${value}`]
  return label ?? (value / 100).toLocaleString(undefined, { style: 'percent' })
}

/** The panel is last in the page, but Tab goes on as if it stood behind its opener. */
function closeWhenLeft(panel: HTMLElement, close: Close): void {
  const controls = [...panel.querySelectorAll('button,input')]
  panel.addEventListener('focusout', ({ relatedTarget }) => {
    if (relatedTarget && !panel.contains(relatedTarget as Node)) close(false)
  })
  panel.onkeydown = (event) => {
    // By its code, since WebKitGTK has no key for Shift+Tab.
    const isTab = event.code === 'Tab'
    const leavesBackwards = isTab && event.shiftKey && event.target === controls[0]
    const leavesForwards = isTab && !event.shiftKey && event.target === controls.at(-1)
    const goesToOpener = leavesBackwards || event.key === 'Escape'
    if (goesToOpener) event.preventDefault()
    if (goesToOpener || leavesForwards) close(true)
  }
}
