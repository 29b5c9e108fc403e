import { lineAt } from '../common/lines.js'

/** The text between two fences at the top of a source. It may yet turn out to be prose. */
export interface Block {
  text: string
  isToml: boolean
  /** Whether the opening fence names a format, as `---yaml` does. */
  isLabelled: boolean
  /** Its first line and the line after its last, from 0, as in a token's `map`. */
  lines: [number, number]
  /** The offset just after the closing fence. */
  end: number
}

export const MAX_LENGTH = 100_000
export const MAX_DEPTH = 50

export const FENCE_COMMENT = String.raw`(?:[ \t]+(?:#.*)?)?`
const BLANK_LINES_ABOVE = String.raw`^\ufeff?(?:[ \t\n]*\n)?`
const OPENING_FENCE = String.raw`(?:(\+\+\+)|---(?:[ \t]*(ya?ml|json|toml))?)`
export const OPENER = new RegExp(`${BLANK_LINES_ABOVE}${OPENING_FENCE}${FENCE_COMMENT}(?=\\n)`, 'i')
// An indented `---` closes nothing: it belongs to a YAML literal.
const CLOSER = new RegExp(String.raw`\n(?:---|\.\.\.)${FENCE_COMMENT}(?=\n|$)`)
const TOML_CLOSER = new RegExp(String.raw`\n\+\+\+${FENCE_COMMENT}(?=\n|$)`)

/** `source` has `\n` line ends, as it does after markdown-it's `normalize` rule. */
export function findBlock(source: string): Block | undefined {
  const opener = OPENER.exec(source)
  if (!opener) return undefined
  const [opening, plusSigns, label] = opener
  const start = opening.length
  const closer = (plusSigns ? TOML_CLOSER : CLOSER).exec(source.slice(start))
  if (!closer) return undefined

  const end = start + closer.index + closer[0].length
  return {
    text: source.slice(start + 1, start + closer.index + 1),
    isToml: !!plusSigns || /toml/i.test(label),
    isLabelled: label !== undefined,
    lines: [lineAt(source, start) - 1, lineAt(source, end)],
    end,
  }
}
