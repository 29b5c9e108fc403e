import { createReadingMode } from '../../src/client.js'
import type { Fixation, PageOptions } from '../../src/index.js'
import { renderPreview } from './preview.js'
import sample from './sample.md'
import { SETUPS, setupFor } from './setups.js'

/** A text of more characters waits for a pause in the typing, of this many milliseconds. */
const LONG_TEXT = 20_000
const PAUSE = 300

const byId = <Kind extends HTMLElement = HTMLInputElement>(id: string): Kind =>
  document.getElementById(id) as Kind
const markdown = byId<HTMLTextAreaElement>('markdown')
const host = byId<HTMLSelectElement>('host')
const navBar = byId<HTMLLabelElement>('nav-bar')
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
  const options = readOptions()
  navBar.hidden = host.value !== 'VitePress'
  byId('copied').textContent = ''
  try {
    const isInNavBar = !navBar.hidden && (navBar.control as HTMLInputElement).checked
    byId('setup').textContent = setupFor(host.value, options, isInNavBar)
    byId('result').innerHTML = renderPreview(markdown.value, options)
    byId('problem').textContent = ''
  } catch (error) {
    byId('problem').textContent = (error as Error).message
      .replace('markdown-it-bionic: ', '')
      .replace(', not NaN', '')
  }
}

async function copySetup(): Promise<void> {
  getSelection()?.selectAllChildren(byId('setup'))
  try {
    await navigator.clipboard.writeText(byId('setup').textContent)
    byId('copied').textContent = 'Copied'
  } catch {
    // A page that is served without HTTPS has no clipboard.
    byId('copied').textContent = 'Selected: copy it by hand'
  }
}

markdown.value = sample
host.append(...Object.keys(SETUPS).map((name) => new Option(name)))
markdown.addEventListener('input', () => {
  clearTimeout(timer)
  if (markdown.value.length > LONG_TEXT) timer = setTimeout(update, PAUSE)
  else update()
})
for (const form of document.forms) {
  form.addEventListener('input', update)
  form.addEventListener('submit', (event) => event.preventDefault())
}
byId('copy').addEventListener('click', () => void copySetup())
update()
createReadingMode({ initial: 'on', container: '#result-bar', settings: true, wholeWords: true })
