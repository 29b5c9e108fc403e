import * as locales from 'markdown-it-bionic/locales'
import { headHtml } from 'markdown-it-bionic/site'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { importSource } from '../support/source.js'

const { LABELS } = await importSource('reading-mode/browser/mode/labels.ts')

test('each language has every label, and no two settings or values share one', () => {
  for (const [tag, { label, labels, ...others }] of Object.entries(locales)) {
    assert.equal([Object.keys(labels), others], [Object.keys(LABELS), {}], tag)
    assert.is.not(labels.settings, LABELS.settings, tag)
    for (const group of [/\D$/, /strength\d/, /interval\d/, /spacing\d/]) {
      const names = Object.keys(labels).filter((name) => group.test(name))
      const texts = [label, ...names.map((name) => labels[name])]
      assert.is(new Set(texts).size, texts.length, `${tag}: ${group}`)
    }
  }
})

test('the head tags take each, and hold only those that a site names', () => {
  for (const [tag, locale] of Object.entries(locales)) {
    const html = headHtml({ readingMode: { locales: { [tag]: locale } } })
    assert.equal(
      Object.keys(locales).filter((other) => html.includes(locales[other].label)),
      [tag],
    )
  }
})

test('the whole module may be passed', () => {
  assert.match(headHtml({ readingMode: { locales } }), locales.ko.label)
})

test.run()
