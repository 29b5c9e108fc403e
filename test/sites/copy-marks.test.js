// Marks go from a draft to HTML that others have changed, apart from any host.
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { parser, plainParser, removeMarks, showMarks } from '../support/markdown.js'
import { RUNS } from '../support/random.js'
import { importSource } from '../support/source.js'

const { createDrafter, markPostPage, resolveOptions } = await importSource(
  'sites/toolkit/drafts.ts',
  'sites/hexo/post-page.ts',
  'plugin/options.ts',
)
const settings = resolveOptions({ segment: true })
const md = plainParser()
const draft = createDrafter(md, settings)

/** `content` is the post as filters have left it, and `html` its page. */
function mark(markdown, content = md.render(markdown), html = `<main>${content}</main>`) {
  const marked = markPostPage(html, { _content: markdown, content }, draft, {}, settings)
  assert.ok(removeMarks(marked) === html, 'without its marks the page is as it was')
  return showMarks(marked)
}
const marksIn = (html) => html.match(/⟦.*?⟧/g)?.join('') ?? ''

const TEXT = 'The tide is high today.\n\nThe boats are out.\n'
const MARKS = '⟦Th⟧⟦tid⟧⟦is⟧⟦hig⟧⟦tod⟧⟦Th⟧⟦boa⟧⟦ar⟧⟦ou⟧'
const HTML = md.render(TEXT)

/** The marks of the blocks `after`, which stand for `before` between two unchanged ones. */
function marksAfterChange(before, after) {
  const post = (blocks) => ['First comes this.', ...blocks, 'Last comes that.'].join('\n\n')
  const lines = mark(post(before), md.render(post(after))).split('\n')
  return marksIn(lines.slice(1, -2).join(''))
}

test('a block that shares only single words keeps their marks', () => {
  assert.is(marksAfterChange(['red tide is here'], ['one tide is gone']), '⟦tid⟧⟦is⟧')
  assert.is(marksAfterChange(['tide is'], ['tide is tide is']), '⟦tid⟧⟦is⟧')
})

test('two such blocks each find their own', () => {
  const before = ['red tide is here', 'big tide is near']
  const after = ['one tide is gone', 'our tide is far']
  assert.is(marksAfterChange(before, after), '⟦tid⟧⟦is⟧⟦tid⟧⟦is⟧')
})

test('such a block keeps them after blocks that were added, cut or rewritten', () => {
  for (const [change, before, after] of [
    ['added', [], ['new words']],
    ['cut', ['all lost'], []],
    ['rewritten', ['all lost'], ['new words']],
    ['many rewritten', Array(9).fill('all lost'), Array(9).fill('new words')],
  ]) {
    const marks = marksAfterChange([...before, 'red tide is here'], [...after, 'one tide is gone'])
    assert.is(marks, '⟦tid⟧⟦is⟧', change)
  }
})

test('an unchanged post gets the marks of the plugin itself', () => {
  const text =
    "# Title\n\nWe don't *go*ing **far** &amp; `so` $a b$ 速度很快\n\n- l'homme\n\n> Node.js"
  const expected = showMarks(parser({ segment: true }).render(text))
  assert.is(mark(text), `<main>${expected}</main>`)
})

test('a changed word costs only its own mark', () => {
  assert.is(marksIn(mark(TEXT, HTML.replace('tide', 'flood'))), MARKS.replace('⟦tid⟧', ''))
  assert.is(marksIn(mark('A catfish.', '<p>A XXX.</p>')), '⟦A⟧')
  assert.is(marksIn(mark(TEXT, HTML.replace('tide', '<abbr>tide</abbr>'))), MARKS)
  assert.match(mark(TEXT, HTML.replace('tide', '{{ tide }}')), '{{ tide }} ⟦is⟧')
})

test('an advert gets no mark, though it shares words with the post', () => {
  for (const advert of ['<p>The boats for sale</p>', '<div>The tide is high, so buy</div>']) {
    for (const content of [HTML, HTML.replace('are', 'were')]) {
      const changed = content.replace('</p>\n', `</p>${advert}`)
      for (const html of [mark(TEXT, changed), mark(TEXT, content, changed)]) {
        assert.match(html, advert)
        assert.match(html, /⟦Th⟧e ⟦tid⟧e.*⟦Th⟧e ⟦boa⟧ts.*⟦ou⟧t/)
      }
    }
  }
})

test("a theme's copy of the text gets no mark, also on a minified page", () => {
  const content = '<p>The boats are out.</p>\n'
  for (const [copy, shown] of [
    ['<p>The boats are out.</p>\n', content],
    ['<div>The boats are out.</div>', content.trim()],
  ]) {
    const html = mark(
      'The boats are out.',
      content,
      `<header>${copy}</header><main>${shown}</main>`,
    )
    assert.match(html, `<header>${copy}</header><main><p>⟦Th⟧e ⟦boa⟧ts`)
  }
})

test('a typeset formula gets no mark', () => {
  const formula = '<span><span>a</span> <span>day</span></span>'
  for (const tex of ['$a day$', '{% katex %}a day{% endkatex %}']) {
    assert.is(
      mark(`So ${tex} a day`, `<p>So ${formula} a day</p>`),
      `<main><p>⟦So⟧ ${formula} ⟦a⟧ ⟦da⟧y</p></main>`,
    )
  }
  assert.is(marksIn(mark('{% katex %}\na day\n{% endkatex %}', formula)), '')
})

test('a locked or hidden post shows nothing', () => {
  const text =
    'They said that a password is required here, and we never found out which one it was.'
  const form = '<div>Hey, password is required here.</div>'
  assert.is(marksIn(mark(text, form, `<header>${md.render(text)}</header>${form}`)), '')
  assert.is(marksIn(mark(`${TEXT}\nArchives`, undefined, '<p>Archives</p>')), '')
})

test("the bodies of Hexo's tags are marked, and none protects what follows it", () => {
  for (const [source, content] of [
    ['{% note %}Some words{% endnote %}', '<div><p>Some words</p></div>'],
    ['{% note %}\n    Some\n\n    words\n{% endnote %}', '<div><p>Some</p><p>words</p></div>'],
    [
      '{% a %}\n{% b %}\nSome\n{% endb %}\n{% endb %}\nwords\n{% enda %}',
      '<p>Some</p><p>words</p>',
    ],
    ['Some {% raw %}{{ x }}{% endraw %} words', '<p>Some {{ x }} words</p>'],
    ['Some {% label a %} words', '<p>Some <mark>a</mark> words</p>'],
    ['{% listing %}\n<script>\n{% endlisting %}\nSome words', '<pre>x</pre><p>Some words</p>'],
    ['`{% code %}` Some words `{% endcode %}`', '<p><code>a</code> Some words <code>b</code></p>'],
  ]) {
    assert.is(marksIn(mark(source, content)), '⟦Som⟧⟦wor⟧', source)
  }
})

test('a draft runs no renderer rule and no wrapper of render', () => {
  const host = plainParser()
  let calls = 0
  const { render } = host
  host.render = (...args) => (calls++, render.apply(host, args))
  host.renderer.rules.text = () => `${calls++}`
  host.core.ruler.push('excerpt', ({ inlineMode, env }) => {
    if (!inlineMode && !env.isExcerpt) host.render(host.renderInline('a'), { isExcerpt: true })
  })
  const words = createDrafter(host, settings)({ markdown: 'to be', env: {}, choice: {} })
  assert.equal([words.length, calls], [2, 0])
  host.render('a')
  assert.ok(calls > 0)
})

// The post's words have letters after their number, and those of others end in `x`.
const edit = fc.oneof(
  { weight: 12, arbitrary: fc.constant('keep') },
  fc.constantFrom('change', 'remove', 'add', 'repeat', 'wrap', 'formula'),
)
const block = fc.record({
  words: fc.array(fc.tuple(fc.constantFrom('the', 'of', 'a', 0, 0, 0), edit), {
    minLength: 1,
    maxLength: 14,
    size: 'max',
  }),
  edit: fc.constantFrom('keep', 'keep', 'keep', 'keep', 'remove', 'repeat', 'advert'),
})

test("after any edits, the words that are clearly the post's are marked, and no others", () => {
  let clear = 0
  const holds = fc.property(fc.array(block, { minLength: 1, size: 'medium' }), (blocks) => {
    let count = 0
    const expected = []
    const [texts, pages] = [[], []]
    for (const { words, edit } of blocks) {
      const own = words.map(([common], at) => (at % 2 && common) || `w${count++}abc`)
      const edited = own.map((word, at) => {
        const others = {
          change: 'newx',
          remove: '',
          add: `${word} newx`,
          repeat: `${word} ${word}`,
          wrap: `<em>${word}</em>`,
          formula: `${word} <span class="other"><i>x</i><i>y</i></span>`,
        }
        return others[words[at][1]] ?? word
      })
      const html = `<p>${edited.join(' ')}</p>`
      const advert = '<aside class="other"><p>the best of a salex onlyx todayx herex</p></aside>'
      texts.push(own.join(' '))
      pages.push({ keep: html, remove: '', repeat: html + html, advert: advert + html }[edit])

      // Clear: in an untouched phrase with a word of its own, in a block that is mostly untouched.
      const isKept = words.map(([, edit]) => edit === 'keep')
      if (
        edit === 'remove' ||
        edit === 'repeat' ||
        isKept.filter(Boolean).length < own.length * 0.8
      )
        continue
      own.forEach((word, at) => {
        if (word[0] === 'w' && isKept[at - 1] && isKept[at] && isKept[at + 1]) expected.push(word)
      })
    }
    const html = mark(texts.join('\n\n'), pages.join('\n'))
    assert.not.match(html, /⟧\w*x\b|class="other">(?:(?!<\/(?:span|aside)>).)*⟦/)
    const marked = html.match(/⟦\w*⟧\w*/g)?.map((word) => word.replace(/[⟦⟧]/g, '')) ?? []
    for (const word of expected) assert.ok(marked.includes(word), `${word} in ${html}`)
    clear += expected.length
  })
  fc.assert(holds, RUNS)
  assert.ok(clear > RUNS.numRuns)
})

test('a post that repeats itself keeps its marks through changes, cuts and adverts', () => {
  const text = 'The tide is high and the boats are out.\n\n'.repeat(30)
  const blocks = md.render(text).trim().split('\n')
  for (const at of [3, 20]) blocks[at] = blocks[at].replace('high', 'low')
  blocks.splice(10, 1, '<div>The best boats</div>')
  const html = mark(text, blocks.join(''))
  assert.equal([html.match(/⟦boa⟧/g).length, html.match(/⟦hig⟧/g).length], [29, 27])
  assert.match(html, '<div>The best boats</div>')
})

test.run()
