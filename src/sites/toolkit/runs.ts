// Copies marks from a draft to HTML that others have changed since. Only the marks come from the
// draft: text that is no longer as it was stays as it is, and plain.
import { escapeHtml } from '../../common/escape.js'
import type { ElementRules } from '../../plugin/open-elements.js'
import type { Settings } from '../../plugin/options.js'
import { findProse } from '../../plugin/raw-html.js'

/** Stands for a mark's tag in a draft. markdown-it lets no such character through. */
export const EDGE = '\0'

/** What a minifier or a serialiser may spell differently is no part of a word. */
const WORD = String.raw`[^\s"&<>]+`
const ENTITY_OR_WORD = new RegExp(String.raw`&#?\w+;|(${WORD})`, 'g')
const JUST_A_WORD = new RegExp(`^${WORD}$`)
const PREFIX = new RegExp(`${EDGE}(.*?)${EDGE}`, 'g')

/** The text between two tags. */
export interface Run {
  start: number
  end: number
  /** Its words, with spaces between them. */
  text: string
  /** The same with an `EDGE` for each tag of a mark, if it is to have any. */
  marked?: string
}

export const isWord = (text: string): boolean => JUST_A_WORD.test(text)

/** The runs of `html` that have words and are not protected. */
export function readRuns(html: string, rules: ElementRules): Run[] {
  return findProse(html, rules).flatMap(([start, end]) => {
    const pieces = [...html.slice(start, end).matchAll(ENTITY_OR_WORD)]
    const text = pieces.flatMap(([, word]) => word ?? []).join(' ')
    return text ? { start, end, text } : []
  })
}

/** The runs of `html`, each with the marks that the same text has in `draft`. */
export function matchDraft(html: string, draft: string, rules: ElementRules): Run[] {
  const runs = readRuns(html, rules)
  const drafted = groupBy(readRuns(draft, rules), ({ text }) => text.replaceAll(EDGE, ''))
  for (const [text, twins] of groupBy(runs, (run) => run.text)) {
    const versions = drafted.get(text)
    // With one more or less, nothing says which is which: the `a` of a formula must stay plain.
    if (versions?.length !== twins.length) continue
    twins.forEach((run, index) => (run.marked = versions[index].text))
  }
  return runs
}

/** Puts the marks of `runs` into `html`. `adjust` gets the HTML of each run that has some. */
export function writeMarks(
  html: string,
  runs: Run[],
  { tag, className }: Settings,
  adjust = (run: string): string => run,
): string {
  const open = className ? `<${tag} class="${escapeHtml(className)}">` : `<${tag}>`
  let result = ''
  let copied = 0
  for (const { start, end, marked } of runs) {
    if (!marked?.includes(EDGE)) continue
    const words = marked.split(' ')
    let next = 0
    const run = html
      .slice(start, end)
      .replace(ENTITY_OR_WORD, (entity, word) =>
        word ? words[next++].replace(PREFIX, (_, prefix) => `${open}${prefix}</${tag}>`) : entity,
      )
    result += html.slice(copied, start) + adjust(run)
    copied = end
  }
  return result + html.slice(copied)
}

// `Map.groupBy` needs Node.js 21.
function groupBy(runs: Run[], keyOf: (run: Run) => string): Map<string, Run[]> {
  const groups = new Map<string, Run[]>()
  for (const run of runs) {
    const key = keyOf(run)
    if (!groups.get(key)?.push(run)) groups.set(key, [run])
  }
  return groups
}
