import { createReadingMode } from '../../src/client.js'
import type { Fixation, PageOptions } from '../../src/index.js'
import { byId, say } from './elements.js'
import { renderPreview, type Preview } from './preview.js'
import { followReader } from './reader-notice.js'
import { followInnerLinks, prepareLinks } from './result-links.js'
import sample from './sample.md'
import { restoreFields, saveFields, type Field } from './saved-fields.js'
import { SETUPS, setupFor } from './setups.js'

/** A text of more characters waits for a pause in the typing, of this many milliseconds. */
const LONG_TEXT = 20_000
const PAUSE = 300
/** A longer list would leave no room for the result on a phone. */
const MAX_NAMES = 4

const markdown = byId<HTMLTextAreaElement>('markdown')
const host = byId<HTMLSelectElement>('host')
const result = byId('result')
const fields = [...document.querySelectorAll<Field>('input, select, textarea')]
/** Holds the text that the sample has replaced, until the next edit. It is saved as any field is. */
const replaced = byId('replaced')
let timer: number | undefined

function readOptions(): PageOptions {
  return {
    fixation: byId('fixation').valueAsNumber as Fixation,
    shortWords: byId('shortWords').valueAsNumber,
    saccade: byId('saccade').valueAsNumber,
    segment: byId('segment').checked,
    skip: byId('skip').value.match(/[^\s,]+/g) ?? [],
  }
}

function update(): void {
  clearTimeout(timer)
  saveFields(fields)
  say('restore', replaced.value ? 'Bring my text back' : 'Restore the sample')
  const options = readOptions()
  showSetup(options)
  showResult(options)
}

function showSetup(options: PageOptions): void {
  byId('nav-bar').hidden = host.value !== 'VitePress'
  const isInNavBar = host.value === 'VitePress' && byId('in-nav-bar').checked
  let problem = ''
  try {
    say('setup', setupFor(host.value, options, isInNavBar))
  } catch (error) {
    problem = messageOf(error)
    say('setup', `Mend the options first: ${problem}`)
  }
  say('copied', '')
  byId('copy').disabled = !!problem
  for (const name of Object.keys(options)) byId(name).ariaInvalid = `${problem.startsWith(name)}`
}

function showResult(options: PageOptions): void {
  result.ariaBusy = 'false'
  try {
    const preview = renderPreview(markdown.value, options)
    prepareLinks(preview.content)
    say('hint', hintFor(preview))
    say('problem', '')
    result.replaceChildren(preview.content)
  } catch (error) {
    say('hint', '')
    say('problem', messageOf(error))
    result.replaceChildren()
  }
}

function hintFor({ content, choice, removed, isCutShort }: Preview): string {
  if (!markdown.value.trim()) return 'Type or paste a post under “Markdown”.'
  const hints: string[] = []
  if (isCutShort) hints.push('A tag or a comment is never closed, and hides the rest.')
  else if (!content.textContent.trim()) hints.push('This post has no text to show.')
  if (choice === false) hints.push('This post’s bionic key turns the marks off.')
  if (typeof choice === 'object') hints.push('This post’s bionic key wins over the options.')
  if (removed.length) hints.push(`This preview leaves out ${listOf(removed)}.`)
  return hints.join(' ')
}

function listOf(elements: string[]): string {
  const tags = elements.slice(0, MAX_NAMES).map((name) => `<${name}>`)
  const others = elements.length - tags.length
  return tags.join(', ') + (others ? ` and ${others} more` : '')
}

function messageOf(error: unknown): string {
  return (error as Error).message.replace('markdown-it-bionic: ', '').replace(', not NaN', '')
}

function onTyping(): void {
  replaced.value = ''
  if (markdown.value.length <= LONG_TEXT) return update()
  saveFields(fields)
  result.ariaBusy = 'true'
  clearTimeout(timer)
  timer = setTimeout(update, PAUSE)
}

function swapSample(): void {
  const typed = markdown.value
  markdown.value = replaced.value || sample
  const isWorthKeeping = !replaced.value && typed.trim() && typed !== sample
  replaced.value = isWorthKeeping ? typed : ''
  update()
}

async function copySetup(): Promise<void> {
  getSelection()?.selectAllChildren(byId('setup'))
  try {
    await navigator.clipboard.writeText(byId('setup').textContent)
    say('copied', 'Copied')
  } catch {
    // A page that is served without HTTPS has no clipboard.
    say('copied', 'Selected: copy it by hand')
  }
}

markdown.value = sample
host.append(...Object.keys(SETUPS).map((name) => new Option(name)))
restoreFields(fields)
if (host.selectedIndex < 0) host.selectedIndex = 0
markdown.addEventListener('input', onTyping)
for (const form of document.forms) {
  form.addEventListener('input', update)
  form.addEventListener('submit', (event) => event.preventDefault())
}
byId('restore').addEventListener('click', swapSample)
byId('copy').addEventListener('click', () => void copySetup())
followInnerLinks(result)
update()
followReader(
  createReadingMode({
    initial: 'on',
    button: 'always',
    container: '#result-bar',
    settings: true,
    wholeWords: true,
  }),
)
