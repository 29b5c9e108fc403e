// The recipes of docs/hosts.md and docs/apps.md that need no host.
import * as assert from 'uvu/assert'
import { browserSuite, serve, styleOf } from './support/browser.js'
import { FRAMEWORKS, buildChat } from './support/chat.js'
import { snippets } from './support/files.js'
import { node, project } from './support/sites.js'

const inBrowser = browserSuite('in a browser')
const generator = snippets('docs/hosts.md').at(-1)
const page = snippets('docs/apps.md').at(-1)

inBrowser('the recipe for any host', async (open) => {
  const folder = project({ 'build.js': generator, 'post.md': '---\ntitle: Hi\n---\nSome words' })
  node(folder, 'build.js')
  const built = await open(await serve(folder))
  await built.getByRole('button', { name: 'Reading mode' }).click()
  assert.is(await built.innerText('body'), 'Some words')
  assert.is(await styleOf(built, '.bionic', 'font-weight'), '700')
})

inBrowser('the recipe for a browser', async (open) => {
  const built = await open(await serve(project({ 'index.html': page })))
  assert.is(await styleOf(built, '.bionic', 'font-weight'), '700')
  await built.getByRole('button', { name: 'Reading mode' }).click()
  assert.is(await styleOf(built, '.bionic', 'font-weight'), '400')
})

/** In the page: streams a response into the app, with the bytes that `send` is given. */
function startAnswer() {
  const body = new ReadableStream({
    start(controller) {
      window.send = (bytes) => controller.enqueue(new Uint8Array(bytes))
    },
  })
  window.readStream(new Response(body), window.show)
}

for (const framework of FRAMEWORKS) {
  inBrowser(`the chat in ${framework} has marks only while on, as it streams`, async (open) => {
    const chat = await open(await serve(buildChat(framework)))
    const send = (bytes) => chat.evaluate((bytes) => window.send(bytes), [...bytes])
    const shows = (html) =>
      chat.waitForFunction((html) => document.querySelector('article p')?.innerHTML === html, html)
    const mark = (text) => `<b class="bionic">${text}</b>`
    const button = chat.getByRole('button', { name: 'Reading mode' })
    // The second chunk ends inside the "é".
    const answer = Buffer.from('Reading café <img onerror="window.hasRun = true"> `code`')
    await chat.evaluate(startAnswer)

    await send(answer.subarray(0, 4))
    await shows('Read')
    await button.click()
    await shows(`${mark('Rea')}d`)
    assert.is(await styleOf(chat, '.bionic', 'font-weight'), '700')
    await send(answer.subarray(4, 12))
    await shows(`${mark('Readi')}ng ${mark('ca')}f`)
    await send(answer.subarray(12))
    await shows(`${mark('Readi')}ng ${mark('caf')}é <img> <code>code</code>`)

    const composer = await chat.locator('form').boundingBox()
    for (const selector of ['.bionic-button', '.bionic-settings-button']) {
      const { y, height } = await chat.locator(selector).boundingBox()
      assert.ok(y + height <= composer.y, selector)
    }
    await chat.evaluate(() => new Promise(requestAnimationFrame))
    assert.is(await chat.evaluate(() => document.documentElement.scrollHeight - innerHeight), 0)
    await button.click()
    await shows('Reading café <img> <code>code</code>')
    await button.waitFor()
  })
}

inBrowser.run()
