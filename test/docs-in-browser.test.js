// The recipes of docs/hosts.md that need no host.
import * as assert from 'uvu/assert'
import { browserSuite, serve, styleOf } from './support/browser.js'
import { snippets } from './support/files.js'
import { node, project } from './support/sites.js'

const inBrowser = browserSuite('in a browser')
const [generator, page] = snippets('docs/hosts.md').slice(-2)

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

inBrowser.run()
