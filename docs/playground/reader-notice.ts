// Says when the switch or the reader's settings hide what the options do.
import type { ReadingMode } from '../../src/client.js'
import { byId, say } from './elements.js'

export function followReader(mode: ReadingMode): void {
  function show(): void {
    const cause = causeOf(mode)
    say('reader-cause', cause)
    byId('reader').hidden = !cause
  }

  byId('reset-reader').addEventListener('click', () => {
    mode.set('on')
    mode.setSettings({ strength: undefined, interval: undefined })
    // The button is about to go.
    byId('result').focus()
  })
  mode.subscribe(show)
  // The handle does not report settings. They change by the panel's controls, or in another tab.
  for (const type of ['input', 'click', 'storage', 'pageshow']) addEventListener(type, show)
  show()
}

function causeOf(mode: ReadingMode): string {
  if (mode.get() === 'off') return 'The reading mode is off, so no marks show.'
  const { strength, interval } = mode.getSettings()
  return strength < 3 || interval > 1 ? 'Your text settings hide some of the bold.' : ''
}
