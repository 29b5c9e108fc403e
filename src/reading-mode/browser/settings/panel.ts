import type { LABELS } from '../mode/labels.js'
import { create, nameButton } from '../mode/widgets.js'
import { SHOWN } from '../text/page-wide.js'
import { RANGES, SETTING_NAMES, type SettingName } from './ranges.js'
import type { SettingsStore } from './store.js'

export type Labels = typeof LABELS

/** In pixels, to the opener and to the window's edges. */
const GAP = 8
/** In percent: the least change that a reader can see. */
const VISIBLE_STEP = 5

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
  const closer = nameButton(create('button', { type: 'button' }), labels.close)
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
    input.oninput = () => {
      const value = input.valueAsNumber
      const change = value - settings.get()[setting]
      // The slider's own `step` stays 1, so that it can show any stored value.
      const isKeyStep =
        max - min > VISIBLE_STEP && Math.abs(change) === 1 && !input.matches(':active')
      const round = change > 0 ? Math.ceil : Math.floor
      settings.set({ [setting]: isKeyStep ? round(value / VISIBLE_STEP) * VISIBLE_STEP : value })
    }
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

/** Puts the open panel above or below its opener, wherever there is more room, inside the window. */
export function placeBeside(panel: HTMLElement, opener: Element): void {
  const { clientWidth } = document.documentElement
  const { top, bottom, left, right } = opener.getBoundingClientRect()
  const [above, below] = [top, innerHeight - bottom]
  const within = (value: number, most: number): number => Math.max(GAP, Math.min(value, most))

  // An opener that fills the window leaves no room, and is covered.
  const room = Math.min(Math.max(above, below, innerHeight / 2), innerHeight)
  panel.style.maxHeight = `${room - 2 * GAP}px`
  const { offsetWidth: width, offsetHeight: height } = panel
  const x = left + right > clientWidth ? right - width : left
  const y = above > below ? top - GAP - height : bottom + GAP
  panel.style.left = `${within(x, clientWidth - width - GAP)}px`
  panel.style.top = `${within(y, innerHeight - height - GAP)}px`
}
