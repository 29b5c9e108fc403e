import type { LABELS } from '../mode/labels.js'
import { RANGES, SETTING_NAMES, type SettingName } from './ranges.js'
import type { SettingsStore } from './store.js'

export type Labels = typeof LABELS

/** A popover with a slider for each setting. It has no `p` or heading, which a setting would resize. */
export function createPanel(
  name: string,
  settings: SettingsStore,
  labels: Labels,
  signal: AbortSignal,
): HTMLElement {
  const reset = create('button', { type: 'reset' }, labels.reset)
  const head = create('div', {}, create('span', {}, labels.settings), reset)
  const panel = create(
    'div',
    { class: 'bionic-panel', popover: '', role: 'dialog', 'aria-label': labels.settings },
    head,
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
    // Screen readers get the same words from the slider.
    const words = create('span', { 'aria-hidden': 'true' })
    panel.append(create('div', {}, create('label', { for: id }, labels[setting]), words, input))
    input.oninput = () => settings.set({ [setting]: input.valueAsNumber })
    return { setting, input, words }
  })

  function showValues(): void {
    const values = settings.get()
    for (const { setting, input, words } of sliders) {
      input.valueAsNumber = values[setting]
      words.textContent = input.ariaValueText = describe(setting, values[setting], labels)
    }
  }

  reset.onclick = () =>
    settings.set(Object.fromEntries(SETTING_NAMES.map((setting) => [setting, undefined])))
  panel.addEventListener('beforetoggle', showValues)
  settings.listeners.add(showValues)
  signal.addEventListener('abort', () => settings.listeners.delete(showValues))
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

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value)
  element.append(...children)
  return element
}
