// The recipe of docs/apps.md in a long chat. Its list does not anchor scrolling, as in WebKit.
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import * as assert from 'uvu/assert'
import { serve } from '../support/browser.js'
import { buildChat } from '../support/chat.js'
import { inEachEngine } from '../support/engines.js'
import { writeFiles } from '../support/files.js'

/** About a line, in pixels. */
const MOST_DRIFT = 30

const folder = buildChat('React')
writeFiles(folder, {
  'index.html': `<!doctype html><link rel="stylesheet" href="app.css">
    <style>main { height: 80vh; overflow: auto; overflow-anchor: none; font: 16px/1.6 sans-serif }</style>
    <div></div><script src="app.js"></script>`,
  'main.jsx': `import { flushSync } from 'react-dom'
    import { createRoot } from 'react-dom/client'
    import Message from './Message.jsx'
    import { keepPlace } from './reading.js'
    const text = 'The harbour master measures the height of the tide every morning. '.repeat(20)
    const messages = Array.from({ length: 40 }, (_, at) => <Message key={at} markdown={text} />)
    const root = createRoot(document.querySelector('div'))
    flushSync(() => root.render(<main ref={keepPlace}>{messages}</main>))`,
})
buildSync({
  entryPoints: [join(folder, 'main.jsx')],
  outfile: join(folder, 'app.js'),
  bundle: true,
  jsx: 'automatic',
})

/** In the page: how far a late message has moved after each of two switches. */
async function switchTwice() {
  const message = document.querySelector('main').children[30]
  message.scrollIntoView()
  const { top } = message.getBoundingClientRect()
  const press = async () => {
    document.querySelector('.bionic-button').click()
    await new Promise(requestAnimationFrame)
    return message.getBoundingClientRect().top - top
  }
  return [await press(), await press()]
}

inEachEngine({
  async 'a switch leaves the message in sight where it is'(page) {
    await page.goto(await serve(folder))
    for (const drift of await page.evaluate(switchTwice)) {
      assert.ok(Math.abs(drift) < MOST_DRIFT, `${drift} px`)
    }
  },
})
