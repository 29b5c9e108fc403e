// The shortcuts for Eleventy's pages, with parse5 as their oracle.
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { RUNS } from '../support/random.js'
import { importSource } from '../support/source.js'

const source = await importSource(
  'sites/eleventy/quick-scan.ts',
  'sites/eleventy/html-page.ts',
  'sites/toolkit/escaped-marks.ts',
  'plugin/strip.ts',
)
const MARK = '<b class="bionic">Wor</b>ds'
const isAllBodyText = source.bodyTextScanner('b', 'bionic')
const anyMark = source.escapedMarkPattern('b', 'bionic', source.EITHER)

const NAMES = `p div a b table tr td col pre svg math mi desc path foreignObject select option title
  script style textarea noscript iframe template head body html frameset meta SCRIPT`.split(/\s+/)
const ODD = `< > " ' <!-- --> --!> <!--> <![CDATA[ ]]> <?php ?> <p <a=" </script <!doctype>
  <b_class=bionic>a</b> &lt;b_class=&quot;bionic&quot;&gt;a&lt;/b&gt; <b_class="bionic"></b>
  \\u003cb_class=bionic>a\\u003c/b> <b_class="bionic">_</b> \0 _ \n text`
  .split(/ +|\n +/)
  .map((text) => text.replaceAll('_', ' '))

const name = fc.constantFrom(...NAMES)
const { content } = fc.letrec((tie) => ({
  content: fc.array(tie('piece'), { maxLength: 4 }).map((pieces) => pieces.join('')),
  piece: fc.oneof(
    { maxDepth: 4 },
    { weight: 5, arbitrary: fc.constant(MARK) },
    { weight: 2, arbitrary: fc.constantFrom(...ODD) },
    { weight: 2, arbitrary: name.chain((n) => fc.constantFrom(`<${n}>`, `</${n}>`, `<${n}/>`)) },
    { weight: 6, arbitrary: fc.tuple(name, tie('content')).map(([n, c]) => `<${n}>${c}</${n}>`) },
    tie('content').chain((c) => fc.constantFrom(`<i a="${c}">`, `<i a='${c}'>`, `<!--${c}-->`)),
  ),
}))

test('a page that passes the scan has no mark that the parser would take out', () => {
  let passed = 0
  const agrees = fc.property(content, content, (start, rest) => {
    const html = `${start}${rest}${MARK}`
    if (!isAllBodyText(html)) return
    passed++
    assert.is(source.keepMarksIn(html, anyMark, source.findBodyText), html)
  })
  fc.assert(agrees, { ...RUNS, numRuns: RUNS.numRuns * 10 })
  assert.ok(passed > RUNS.numRuns, `${passed}`)
})

test('the head ends where the parser says', () => {
  const inHead = fc.oneof(
    { weight: 9, arbitrary: fc.constantFrom('<meta a="b">', '<link/>', '\n ', '<!-- a -->') },
    { weight: 4, arbitrary: fc.constantFrom('<title>a > b</title>', '<script>"</head>"</script>') },
    content.map((text) => `<style>${text}</style>`),
    content,
  )
  const page = fc.tuple(
    fc.constantFrom('<!doctype html>', '\n<!DOCTYPE html>\n', '<!doctype svg>'),
    fc.array(fc.constantFrom('<html lang="en">', '<head>', '\n'), { maxLength: 3 }),
    fc.array(inHead, { maxLength: 5 }),
    fc.constantFrom('</head>', '</head>\n<body>', '<body>', '<main>', '<p>', '<body><meta>'),
    content,
  )
  let found = 0
  const agrees = fc.property(page, (parts) => {
    const html = parts.flat().join('')
    const headEnd = source.findUsualHeadEnd(html)
    if (headEnd === undefined) return
    found++
    const { isDocument, headEnd: expected } = source.readStart(html)
    assert.equal([true, headEnd], [isDocument, expected])
  })
  fc.assert(agrees, { ...RUNS, numRuns: RUNS.numRuns * 5 })
  assert.ok(found > RUNS.numRuns, `${found}`)
})

test('the usual parts of a theme need no parser', () => {
  const html = `<!doctype html><html><head><script>if (a < b) go()</script></head><body>
    <svg viewBox="0 0 1 1"><title>Sun</title><path d="M0 0"/></svg><!-- menu -->
    <select><option value=en>English</option></select><math><mi>x</mi></math><p>${MARK}</p>`
  assert.equal(
    [isAllBodyText(html), source.findUsualHeadEnd(html)],
    [true, html.indexOf('</head>')],
  )
})

test.run()
