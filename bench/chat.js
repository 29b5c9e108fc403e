// What the recipe of docs/apps.md costs while an answer streams in, beside the app without it.
import { serve } from '../test/support/browser.js'
import { buildChat } from '../test/support/chat.js'
import { ENGINES } from '../test/support/engines.js'
import { read, temporaryFolder } from '../test/support/files.js'
import { spread } from './measure.js'
import { ANSWER_CHUNKS } from './workloads.js'

const ROUNDS = 5
const FRAME = 'style="position: fixed; inset: 0; width: 100%; height: 100%; border: 0"'

/**
 * In the page: each app's milliseconds for all chunks, with their observers, style and layout. The
 * two take turns at each chunk, so that a busy moment costs both alike.
 */
async function streamInPage(chunks, state) {
  const apps = [frames[0], frames[1]].map((frame) => ({ frame, time: 0 }))
  if (state === 'on') frames[1].document.querySelector('[data-bionic-toggle]').click()
  localStorage.clear()
  let markdown = ''
  for (const [index, chunk] of chunks.entries()) {
    markdown += chunk
    for (const app of index % 2 ? apps : apps.toReversed()) {
      const start = performance.now()
      await app.frame.show(markdown)
      app.frame.document.body.getBoundingClientRect()
      app.time += performance.now() - start
    }
  }
  return apps.map(({ time }) => time)
}

async function measureState(page, address, state) {
  const rounds = []
  for (let round = 0; round < ROUNDS; round++) {
    await page.goto(address)
    rounds.push(await page.evaluate(streamInPage, ANSWER_CHUNKS, state))
  }
  return {
    plain: spread(rounds.map(([plain]) => plain)).median,
    ratio: spread(rounds.map(([plain, ours]) => ours / plain)),
  }
}

function serveBothApps() {
  const files = { 'index.html': '<!doctype html>' }
  for (const [name, hasPackage] of Object.entries({ plain: false, ours: true })) {
    const app = buildChat('React', { hasPackage, environment: 'production' })
    for (const file of ['index.html', 'app.js', 'app.css'])
      files[`${name}/${file}`] = read(app, file)
    files['index.html'] += `<iframe src="${name}/" ${FRAME}></iframe>`
  }
  return serve(temporaryFolder(files))
}

export async function measureChat() {
  const address = await serveBothApps()
  const rows = []
  for (const { name: engine, isInstalled, launch } of ENGINES) {
    if (!isInstalled || (process.env.ENGINE ?? engine) !== engine) continue
    console.error(`Streaming in ${engine}`)
    const page = await launch()
    try {
      for (const state of ['off', 'on']) {
        rows.push({ engine, state, ...(await measureState(page, address, state)) })
      }
    } finally {
      await page.close()
    }
  }
  return rows
}
