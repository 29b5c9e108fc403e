// A chat app around the recipes of docs/apps.md, for its tests and the benchmark.
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { compileScript, parse } from 'vue/compiler-sfc'
import { snippets } from './files.js'
import { project } from './sites.js'

const printed = (name) =>
  snippets('docs/apps.md').find((code) => code.split('\n')[0].includes(name))

/** Each gives the page `show(markdown)`, which has rendered once its result is awaited. */
const APPS = {
  React: `import { flushSync } from 'react-dom'
    import { createRoot } from 'react-dom/client'
    import Message from './Message.jsx'
    const root = createRoot(document.querySelector('main'))
    window.show = (markdown) => flushSync(() => root.render(<Message markdown={markdown} />))`,
  Vue: `import { createApp, h, nextTick, ref } from 'vue'
    import Message from './Message.js'
    const markdown = ref('')
    createApp(() => h(Message, { markdown: markdown.value })).mount('main')
    window.show = (text) => nextTick(void (markdown.value = text))`,
}
export const FRAMEWORKS = Object.keys(APPS)

const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8">
<style>
  body { display: grid; grid-template-rows: 1fr 80px; height: 100vh; margin: 0; font: 16px/1.6 sans-serif }
  main { overflow: auto; padding: 0 16px }
  form { display: flex }
  textarea { flex: 1 }
</style>
<link rel="stylesheet" href="app.css">
<main></main>
<form><textarea></textarea><button>Send</button></form>
<script src="app.js"></script>`

/** The recipe's module with this package taken out. */
const WITHOUT_PACKAGE = printed('reading.js')
  .replace(/^import .*markdown-it-bionic.*/gm, '')
  .replace(/\.use\(bionic.*/, '')
  .replace(/createReadingMode\(.*/, `{ get: () => 'off', subscribe: () => () => {} }`)

/** Returns the folder of the bundled app. The page also gets the recipe's `readStream`. */
export function buildChat(framework, { hasPackage = true, environment = 'development' } = {}) {
  const { descriptor } = parse(printed('Message.vue'))
  const folder = project({
    'index.html': PAGE,
    'reading.js': hasPackage ? printed('reading.js') : WITHOUT_PACKAGE,
    'buttons.css': printed('buttons.css'),
    'Message.jsx': printed('Message.jsx'),
    'Message.js': compileScript(descriptor, { id: 'message', inlineTemplate: true }).content,
    'main.jsx': `import { readStream } from './reading.js'
      import './buttons.css'
      ${APPS[framework]}
      window.readStream = readStream`,
  })
  buildSync({
    entryPoints: [join(folder, 'main.jsx')],
    outfile: join(folder, 'app.js'),
    bundle: true,
    jsx: 'automatic',
    define: {
      'process.env.NODE_ENV': JSON.stringify(environment),
      __VUE_OPTIONS_API__: 'false',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
  })
  return folder
}
