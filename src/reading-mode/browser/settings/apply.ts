import { requestText, type TextRequest } from '../text/page-text.js'
import { SHOWN, isOn } from '../text/page-wide.js'
import { keepPosition } from '../text/reading-position.js'
import { RANGES, type ReaderSettings } from './ranges.js'
import { adoptedSheet } from './adopted-sheet.js'
import { shortenMarks } from './shorten.js'
import { Typography } from './typography.js'

/** Returns a function that takes the reader's settings. They show only while the mode is on. */
export function applySettings(
  name: string,
  selector: string,
): (chosen: Partial<ReaderSettings>) => void {
  const request: TextRequest = { name, selector }
  const chooseForm = requestText(request)
  const typography = new Typography(name, selector)
  const setRules = adoptedSheet()
  let chosen: Partial<ReaderSettings> = {}

  function showStyles(): void {
    const { dim, size = RANGES.size.initial, spacing = 0 } = isOn(name) ? chosen : {}
    setRules(dim === undefined ? '' : `:root{--bionic-reader-dim:${dim}%}`)
    typography.set({ scale: size / 100, openness: spacing / RANGES.spacing.max })
  }

  document.addEventListener(SHOWN, showStyles)
  return (next) => {
    const { strength = RANGES.strength.initial, interval = 1 } = next
    // A new form makes all text move, so only these two get one.
    if (next.strength !== chosen.strength || next.interval !== chosen.interval) {
      const isAsBuilt = strength === RANGES.strength.initial && interval === 1
      request.whileOn = isAsBuilt ? undefined : (marks) => shortenMarks(marks, strength, interval)
    }
    chosen = next
    if (!isOn(name)) return
    keepPosition(selector, () => {
      chooseForm()
      showStyles()
    })
  }
}
