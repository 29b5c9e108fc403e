import type { LABELS } from '../mode/labels.js'
import { create } from '../mode/own.js'
import { SHOWN } from '../text/page-wide.js'
import { RANGES, SETTING_NAMES, type SettingName } from './ranges.js'
import type { SettingsStore } from './store.js'

export type Labels = typeof LABELS

/**
 * A popover with a slider for each setting, which shows their values when it is sent `SHOWN`. It has
 * no `p` or heading, which a setting would resize.
 */
export function createPanel(
  name: string,
  settings: SettingsStore,
  labels: Labels,
  close: (byKeyboard: boolean) => void,
): HTMLElement {
  const reset = create('button', { type: 'reset' }, labels.reset)
  const closer = create('button', {
    type: 'button',
    title: labels.close,
    'aria-label': labels.close,
  })
  const panel = create(
    'div',
    {
      class: 'bionic-panel',
      popover: '',
      // In a new `dialog`, Orca with Firefox keeps the arrow keys from the first slider.
      role: 'group',
      'aria-label': labels.settings,
      // A click between the controls then keeps the focus inside.
      tabindex: '-1',
    },
    create('div', {}, create('span', {}, labels.settings), reset, closer),
  )

  const sliders = SETTING_NAMES.map((setting) => {
    const { min, max } = RANGES[setting]
    const id = `${name}-setting-${setting}`
    const input = create('input', {
      type: 'range',
      name: setting,
      id,
      min: `${min}`,
      max: `${max}`,
    })
    input.toggleAttribute('data-steps', max - min === 2)
    // Screen readers get the same words from the slider.
    const words = create('span', { 'aria-hidden': 'true' })
    panel.append(create('div', {}, create('label', { for: id }, labels[setting]), words, input))
    input.oninput = () => settings.set({ [setting]: input.valueAsNumber })
    return { setting, input, words }
  })

  panel.addEventListener(SHOWN, () => {
    const values = settings.get()
    for (const { setting, input, words } of sliders) {
      input.valueAsNumber = values[setting]
      words.textContent = input.ariaValueText = describe(setting, values[setting], labels)
    }
  })
  reset.onclick = () =>
    settings.set(Object.fromEntries(SETTING_NAMES.map((setting) => [setting, undefined])))
  closer.onclick = ({ detail }) => close(!detail)
  panel.addEventListener('focusout', ({ relatedTarget }) => {
    if (relatedTarget && !panel.contains(relatedTarget as Node)) close(false)
  })
  panel.onkeydown = (event) => {
    const { key, code, shiftKey, target } = event
    // The panel is last in the page, but Tab goes on as if it stood behind its opener.
    // By its code, since WebKitGTK has no key for Shift+Tab.
    const leaves = code === 'Tab' && target === (shiftKey ? reset : sliders.at(-1)?.input)
    if (key !== 'Escape' && !leaves) return
    if (key === 'Escape' || shiftKey) event.preventDefault()
    close(true)
  }
  return panel
}

function describe(
  setting: SettingName,
  value: number,
  labels: Record<string, string | undefined>,
): string {
  return (
    labels[`${setting}${value}`] ?? (value / 100).toLocaleString(undefined, { style: 'percent' })
  )
}
