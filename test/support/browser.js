import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { delimiter, extname, join } from 'node:path'
import { suite } from 'uvu'

// The headless shell is Chromium without its windows. Tests take less CPU time in it.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
]
const INSTALLED = [
  '/opt/google/chrome/chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  ...['PROGRAMFILES', 'LOCALAPPDATA'].map(
    (folder) => `${process.env[folder]}\\Google\\Chrome\\Application\\chrome.exe`,
  ),
]

/** The path in the environment variable `setting`, else the first of `names` on the PATH or `others`. */
export function findProgram(setting, names, others = []) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const onPath = folders.flatMap((folder) => names.map((name) => join(folder, name)))
  const candidates = process.env[setting] ? [process.env[setting]] : [...onPath, ...others]
  return candidates.find((path) => existsSync(path))
}

export const CHROMIUM = findProgram('CHROME_PATH', NAMES, INSTALLED)

const HOW_TO_GET_ONE =
  'No browser found. Install Chrome or Chromium (apt-get install chromium), or set CHROME_PATH.'
const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.svg': 'image/svg+xml',
}

export async function launch() {
  if (!CHROMIUM) throw new Error(HOW_TO_GET_ONE)
  // It is slow to load, and many files import this module only for `serve`.
  const { chromium } = await import('playwright-core')
  return chromium.launch({ executablePath: CHROMIUM })
}

/** Serves a folder on loopback until the process ends, and returns its address. */
export async function serve(folder, headers = {}) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost')
    const file = join(folder, pathname.replace(/\/$/, '/index.html'))
    if (!existsSync(file)) return response.writeHead(404).end()
    const type = TYPES[extname(file)] ?? 'application/octet-stream'
    response.writeHead(200, { ...headers, 'content-type': type }).end(readFileSync(file))
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  return `http://127.0.0.1:${server.address().port}`
}

// A new tab is blank at first, and has no storage then.
const store = (choice) =>
  location.protocol === 'about:' || localStorage.setItem('markdown-it-bionic:bionic', choice)

/**
 * A uvu suite whose tests get `open(url, contextOptions)`. A test fails if one of its pages logs an
 * error or a warning. With no browser the tests are skipped, or fail if `CI` is `true`.
 */
export function browserSuite(name) {
  const test = suite(name)
  const skips = !CHROMIUM && process.env.CI !== 'true'
  if (skips) console.log(HOW_TO_GET_ONE)
  let browser

  async function run(body) {
    browser ??= await launch()
    const complaints = []
    async function open(url, { initScript, stored, ...options } = {}) {
      const context = await browser.newContext(options)
      if (initScript) await context.addInitScript(initScript)
      if (stored) await context.addInitScript(store, stored)
      context.on('weberror', (error) => complaints.push(error.error().message))
      context.on('console', (message) => {
        const { url } = message.location()
        // The browser asks for an icon on its own.
        if (!/error|warning/.test(message.type()) || url.endsWith('/favicon.ico')) return
        complaints.push(`${message.text()} ${url}`)
      })
      const page = await context.newPage()
      await page.goto(url)
      return page
    }
    try {
      await body(open)
    } finally {
      await Promise.all(browser.contexts().map((context) => context.close()))
    }
    if (complaints.length) throw new Error(`The page logged: ${complaints.join('\n')}`)
  }

  test.after(() => browser?.close())
  const add = (title, body) => (skips ? test.skip(title) : test(title, () => run(body)))
  return Object.assign(add, { run: test.run })
}

export const stateOf = (page, name = 'bionic') => page.getAttribute('html', `data-${name}`)

export function styleOf(page, selector, property) {
  const get = (element, property) => getComputedStyle(element).getPropertyValue(property)
  return page.locator(selector).first().evaluate(get, property)
}
