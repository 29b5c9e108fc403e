import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import bionic from 'markdown-it-bionic'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT, read } from '../support/files.js'
import { PLUGINS, VERSIONS, plainParser, showMarks } from '../support/markdown.js'

const FOLDER = join(ROOT, 'fixtures/cases')

// A case is "# title", an optional line of JSON set-up, then Markdown and HTML between lone dots.
const CASE = /^# (.+)\n(\{.*\}\n)?\.\n([^]*?)^\.\n([^]*?)^\.\n/gm

for (const file of readdirSync(FOLDER)) {
  const text = read(FOLDER, file)

  test(`${file} holds nothing but cases`, () => {
    assert.is(text.replace(CASE, '').trim(), '')
  })

  for (const [, title, setup = '{}', markdown, html] of text.matchAll(CASE)) {
    const { markdownIt, options, env, plugins = [] } = JSON.parse(setup)
    const order = [(md) => md.use(bionic, options), ...plugins.map((name) => PLUGINS[name])]

    test(`${file}: ${title}`, () => {
      for (const version of Object.keys(VERSIONS)) {
        for (const uses of [order, order.toReversed()]) {
          const md = uses.reduce((md, plugin) => md.use(plugin), plainParser(version, markdownIt))
          assert.fixture(showMarks(md.render(markdown, { ...env })), html, `markdown-it ${version}`)
        }
      }
    })
  }
}

test.run()
