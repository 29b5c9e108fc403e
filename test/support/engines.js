// One small driver for three engines. A page has `goto`, `evaluate`, `press`, `click`, `screenshot`, `close`.
import { spawn } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import puppeteer from 'puppeteer-core'
import { suite } from 'uvu'
import { CHROMIUM, findProgram } from './browser.js'
import { freePort } from './sites.js'

// WebKit's pixels vary from load to load in a wider window.
const VIEWPORT = { width: 500, height: 900 }
const TIME_LIMIT = 60_000

const FIREFOX = findProgram('FIREFOX_PATH', ['firefox-esr', 'firefox'])
const WEBKIT_DRIVER = findProgram('WEBKIT_DRIVER_PATH', ['WebKitWebDriver'])
const XVFB_RUN = findProgram('XVFB_RUN_PATH', ['xvfb-run'])

export const ENGINES = [
  {
    name: 'Chromium',
    packages: 'chromium',
    isInstalled: !!CHROMIUM,
    launch() {
      // Chromium will not start as root with its sandbox.
      const args = process.getuid?.() === 0 ? ['--no-sandbox'] : []
      return launchPuppeteer({ browser: 'chrome', executablePath: CHROMIUM, args })
    },
  },
  {
    name: 'Firefox',
    packages: 'firefox-esr',
    isInstalled: !!FIREFOX,
    launch: () => launchPuppeteer({ browser: 'firefox', executablePath: FIREFOX }),
  },
  {
    name: 'WebKit',
    packages: 'webkit2gtk-driver xvfb xauth',
    isInstalled: !!(WEBKIT_DRIVER && XVFB_RUN),
    launch: launchWebKit,
  },
]

async function launchPuppeteer(options) {
  const browser = await puppeteer.launch({
    ...options,
    defaultViewport: VIEWPORT,
    protocolTimeout: TIME_LIMIT,
  })
  const page = await browser.newPage()
  return {
    goto: (url) => page.goto(url, { timeout: TIME_LIMIT }),
    evaluate: (work, ...args) => page.evaluate(work, ...args),
    async press(chord) {
      const keys = chord.split('+')
      for (const key of keys) await page.keyboard.down(key)
      for (const key of keys.reverse()) await page.keyboard.up(key)
    },
    click: (selector) => page.click(selector),
    screenshot: () => page.screenshot({ encoding: 'base64' }),
    close: () => browser.close(),
    /** Chromium only: the role and the name of each node that is not ignored. */
    async accessibilityTree() {
      if (options.browser !== 'chrome') return undefined
      const { nodes } = await (await page.createCDPSession()).send('Accessibility.getFullAXTree')
      const byId = new Map(nodes.map((node) => [node.nodeId, node]))
      const flatten = ({ ignored, role, name, childIds }) => [
        ...(ignored ? [] : [`${role.value}: ${name?.value}`]),
        ...childIds.flatMap((id) => (byId.has(id) ? flatten(byId.get(id)) : [])),
      ]
      return flatten(nodes[0])
    },
  }
}

const WEBDRIVER_KEYS = {
  Tab: '\ue004',
  Shift: '\ue008',
  Control: '\ue009',
  Enter: '\ue007',
  Escape: '\ue00c',
  End: '\ue010',
  Home: '\ue011',
  ArrowLeft: '\ue012',
  ArrowRight: '\ue014',
}

async function launchWebKit() {
  const port = await freePort()
  const args = ['-a', '-s', '-screen 0 1280x1100x24', WEBKIT_DRIVER, `--port=${port}`]
  const driver = spawn(XVFB_RUN, args, { detached: true, stdio: 'ignore' })
  const stop = () => driver.exitCode === null && process.kill(-driver.pid)
  process.once('exit', stop)

  async function send(path, body, method = body ? 'POST' : 'GET') {
    const request = { method, body: JSON.stringify(body), signal: AbortSignal.timeout(TIME_LIMIT) }
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, request)).json()
    if (value?.error) throw new Error(`${value.error}: ${value.message}`)
    return value
  }
  await until(() => send('/status').catch(() => false), 'WebKitWebDriver')

  const binary = ['', ...readdirSync('/usr/lib')]
    .flatMap((folder) =>
      ['4.1', '4.0'].map((api) => `/usr/lib/${folder}/webkit2gtk-${api}/MiniBrowser`),
    )
    .find(existsSync)
  const alwaysMatch = { 'webkitgtk:browserOptions': { binary, args: ['--automation'] } }
  const session = `/session/${(await send('/session', { capabilities: { alwaysMatch } })).sessionId}`
  await send(`${session}/window/rect`, VIEWPORT)
  return {
    goto: (url) => send(`${session}/url`, { url }),
    evaluate(work, ...args) {
      // The driver runs no microtasks after its script, so a MutationObserver would hear of a
      // change too late. After a timer they run at once.
      const script = `return new Promise((go) => setTimeout(go)).then(() => (${work})(...arguments))`
      return send(`${session}/execute/sync`, { script, args })
    },
    press(chord) {
      const keys = chord.split('+').map((key) => WEBDRIVER_KEYS[key] ?? key)
      const actions = [
        ...keys.map((value) => ({ type: 'keyDown', value })),
        ...keys.reverse().map((value) => ({ type: 'keyUp', value })),
      ]
      return send(`${session}/actions`, { actions: [{ type: 'key', id: 'keys', actions }] })
    },
    async click(value) {
      const [id] = Object.values(await send(`${session}/element`, { using: 'css selector', value }))
      await send(`${session}/element/${id}/click`, {})
    },
    screenshot: () => send(`${session}/screenshot`),
    async close() {
      await send(session, undefined, 'DELETE').finally(stop)
      process.off('exit', stop)
    },
  }
}

/** Waits for `condition` to give something true, and returns that. */
export async function until(condition, what = condition) {
  for (const end = Date.now() + TIME_LIMIT / 3; Date.now() < end; await setTimeout(50)) {
    const result = await condition()
    if (result) return result
  }
  throw new Error(`Waited in vain for ${what}`)
}

/** For a page's head, before any other script. A test fails if its last page has complained. */
export const RECORD_COMPLAINTS = `window.complaints = []
  addEventListener('error', ({ message }) => complaints.push(message))
  addEventListener('unhandledrejection', ({ reason }) => complaints.push(String(reason)))
  console.warn = console.error = (...args) => complaints.push(args.join(' '))`

/**
 * Runs `tests` in each engine, one browser at a time. Each gets a page with nothing stored. A missing
 * engine is skipped, or fails if `CI` is `true`. `ENGINE=Firefox` picks one.
 */
export function inEachEngine(tests) {
  for (const { name, packages, isInstalled, launch } of ENGINES) {
    if (process.env.ENGINE && process.env.ENGINE !== name) continue
    const test = suite(name)
    const missing = `${name} is not installed. On Debian: apt-get install ${packages}`
    const skips = !isInstalled && process.env.CI !== 'true'
    if (skips) console.log(`${missing}. Its tests are skipped.`)
    let page

    async function run(body) {
      if (!isInstalled) throw new Error(missing)
      page ??= await launch()
      const complaints = []
      const leave = async () =>
        complaints.push(...(await page.evaluate(() => window.complaints?.splice(0) ?? [])))
      const waitFor = (condition, ...args) =>
        until(() => page.evaluate(condition, ...args), condition)
      try {
        await body({
          ...page,
          engine: name,
          waitFor,
          goto: (url) => leave().then(() => page.goto(url)),
        })
      } finally {
        await leave()
        await page.evaluate(() => location.protocol === 'about:' || localStorage.clear())
      }
      if (complaints.length) throw new Error(`The page logged: ${complaints.join('\n')}`)
    }

    for (const [title, body] of Object.entries(tests)) {
      if (skips) test.skip(title)
      else test(title, () => run(body))
    }
    test.after(() => page?.close())
    test.run()
  }
}
