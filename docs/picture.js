// Makes the README's picture from the example VitePress blog: npm run build && node docs/picture.js
import { fileURLToPath } from 'node:url'
import { launch, serve } from '../test/support/browser.js'
import { ROOT, read } from '../test/support/files.js'
import { buildVitePress, project } from '../test/support/sites.js'

// With no interpolated text, which gets no marks, and with the buttons in the nav bar.
const fixture = (name) => read(ROOT, 'fixtures/vitepress-blog', name)
const files = {
  'gauge.md': fixture('gauge.md').replace('{{ $frontmatter.place }}', 'the harbour wall'),
  '.vitepress/config.js': fixture('.vitepress/config.js').replace(
    '{ frontMatter',
    "{ readingMode: { container: '.VPNavBar .content-body' }, frontMatter",
  ),
}
const address = await serve(buildVitePress(project(files, 'vitepress-blog')))
const browser = await launch()
const page = await browser.newPage({ viewport: { width: 480, height: 732 }, deviceScaleFactor: 2 })
await page.goto(`${address}/gauge.html`, { waitUntil: 'networkidle' })
await page.addStyleTag({ content: '.VPLocalNav, .table-of-contents { display: none }' })

let figures = ''
for (const caption of ['Off', 'On', 'Settings']) {
  const image = (await page.screenshot({ animations: 'disabled' })).toString('base64')
  figures += `<figure>${caption}<img src="data:image/png;base64,${image}"></figure>`
  await page.click(caption === 'Off' ? '.bionic-button' : '[data-bionic-settings]')
  await page.mouse.move(0, 0)
  if (caption === 'On') await page.getByLabel('Bold length').fill('2')
}

const sheet = await browser.newPage({
  viewport: { width: 1536, height: 1 },
  deviceScaleFactor: 1.25,
})
await sheet.setContent(`<!doctype html><style>
  body { display: flex; gap: 24px; margin: 12px 24px 24px; background: #eceef1 }
  figure { margin: 0; font: bold 16px/2.2 sans-serif; color: #333; text-align: center }
  img { display: block; width: 480px; border-radius: 10px }
</style>${figures}`)
const path = fileURLToPath(new URL('reading-mode.png', import.meta.url))
await sheet.screenshot({ path, fullPage: true })
await browser.close()
console.log(`Wrote ${path}`)
