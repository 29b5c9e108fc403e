import { stripBionic } from 'markdown-it-bionic'
import { textVide } from 'text-vide'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { marked, parser, plainParser } from '../support/markdown.js'

test('prefix lengths equal those of text-vide at every level', () => {
  const words = Array.from({ length: 80 }, (_, index) => 'x'.repeat(index + 1)).join(' ')
  for (const fixation of [1, 2, 3, 4, 5]) {
    const expected = textVide(words, { fixationPoint: fixation, sep: ['⟦', '⟧'] })
    assert.is(marked(words, { fixation, shortWords: 0 }), expected.replaceAll('⟦⟧', ''))
  }
})

test('a fixation function gets the length in letters and the whole word', () => {
  const calls = []
  const fixation = (...given) => calls.push(given)
  assert.is(marked("don't cafe\u0301*s* of", { fixation }), "⟦d⟧on't ⟦ca⟧fe\u0301<em>s</em> ⟦of⟧")
  assert.equal(calls, [
    [4, "don't"],
    [5, 'cafe\u0301s'],
  ])
})

test('what a fixation function returns is rounded and held within the word', () => {
  const results = [1.6, 99, 0, -1, NaN, undefined].map((count) =>
    marked('word', { fixation: () => count }),
  )
  assert.equal(results, ['⟦wo⟧rd', '⟦word⟧', 'word', 'word', 'word', 'word'])
})

test('a bad option throws at use, with its name, its value and what is allowed', () => {
  const circular = {}
  circular.self = circular
  for (const [options, message] of [
    [{ fixation: 6 }, 'fixation must be a level from 1 to 5 or a function, not 6'],
    [{ fixation: '2' }, 'fixation must be a level from 1 to 5 or a function, not "2"'],
    [{ shortWords: -1 }, 'shortWords must be a whole number from 0, not -1'],
    [{ saccade: 1.5 }, 'saccade must be a whole number from 1, not 1.5'],
    [{ skip: 'h1' }, 'skip must be a list of element names, not "h1"'],
    [{ skip: ['.note'] }, 'skip must be a list of element names, not [".note"]'],
    [{ segment: 1 }, 'segment must be true or false, not 1'],
    [{ enabled: null }, 'enabled must be true or false, not null'],
    [{ tag: 'b onclick=x' }, 'tag must be an element name, not "b onclick=x"'],
    [{ className: circular }, 'className must be a string, not object'],
    [{ maxLength: NaN }, 'maxLength must be a whole number from 1, not NaN'],
    [{ toString: 2 }, 'unknown option toString (2); use fixation, shortWords,'],
    ['fast', 'options must be an object, not "fast"'],
  ]) {
    assert.throws(
      () => parser(options),
      (error) => error.message.startsWith(`markdown-it-bionic: ${message}`),
      message,
    )
  }
})

test('an undefined option keeps its default', () => {
  assert.is(marked('word', { tag: undefined, skip: undefined }), '⟦wor⟧d')
})

test('pages may spell booleans as people do', () => {
  for (const bionic of ['no', 'Off', 'FALSE']) assert.is(marked('word', {}, { bionic }), 'word')
  for (const bionic of ['YES', 'on', 'True']) {
    assert.is(marked('word', { enabled: false }, { frontmatter: { bionic } }), '⟦wor⟧d')
  }
})

test('a bad page setting names the key and the page', () => {
  const render = (env) => () => marked('word', {}, env)
  assert.throws(
    render({ bionic: 'maybe' }),
    /"bionic" must be true, false or an object of options, not "maybe"/,
  )
  assert.throws(
    render({ frontmatter: { bionic: [1] }, relativePath: 'a.md' }),
    /"bionic" of a\.md must/,
  )
  assert.throws(
    render({ bionic: { saccade: 0 }, page: { inputPath: './b.md' } }),
    /saccade in "bionic" of \.\/b\.md must/,
  )
})

test('a page cannot set the markup or the limit', () => {
  for (const [name, value] of Object.entries({ tag: 'script', className: 'x', maxLength: 9 })) {
    assert.throws(
      () => marked('word', {}, { bionic: { [name]: value } }),
      new RegExp(`unknown option ${name}`),
    )
  }
})

test('a source past maxLength throws before it is parsed, unless it stays plain', () => {
  const md = parser({ maxLength: 4 })
  let parses = 0
  md.core.ruler.after('block', 'count', () => parses++)
  assert.throws(() => md.render('words'), /5 characters.*maxLength \(4\); raise .* "bionic: false"/)
  assert.is(parses, 0)
  assert.match(md.render('word'), 'bionic')
  assert.is(md.render('words', { bionic: false }), '<p>words</p>\n')
  assert.is(md.disable('bionic').render('words'), '<p>words</p>\n')
})

test("stripBionic gives the plain HTML back and keeps the author's bold", () => {
  const source = 'Some **bold**, <b class="own">more</b> and `<strong class="bionic">code</strong>`'
  const plain = plainParser().render(source)
  for (const options of [
    undefined,
    { tag: 'b', className: '' },
    { tag: 'x-y', className: '$(a.b)* [\\]"&' },
  ]) {
    assert.is(stripBionic(parser(options).render(source), options), plain)
  }
  assert.is(stripBionic(parser({ tag: 'b' }).render(source)), plain)
  assert.is(stripBionic('<b class="bionic"><i>wor</i></b>d'), '<i>wor</i>d')
})

test("stripBionic keeps an author's span that has the marks' class", () => {
  for (const source of [
    'A <span class="accent">red word</span>',
    '# A <span class="accent">title</span>\n\nOnly <span class="accent">42</span>',
    '<span class="accent">T</span>he first letter',
    'Wait <span class="accent">42</span>ms now',
    'Some 这是<span class="accent">重点</span>内容',
  ]) {
    for (const tag of ['strong', 'b']) {
      const html = parser({ tag, className: 'accent' }).render(source)
      assert.is(stripBionic(html, { className: 'accent' }), plainParser().render(source))
    }
  }
})

test("stripBionic keeps an author's span in HTML that has no marks", () => {
  const html = 'A <span class="accent">red word</span> or <span class="accent">two</span>'
  assert.is(stripBionic(html, { className: 'accent' }), html)
})

test("stripBionic takes span marks out of an author's span", () => {
  for (const source of ['A <span class="accent">red word</span>', 'Go to it', 'في من']) {
    const html = parser({ tag: 'span', className: 'accent' }).renderInline(source)
    assert.is(stripBionic(html, { className: 'accent' }), source)
  }
})

test('stripBionic takes marks of every default tag out of one text', () => {
  for (const className of ['bionic', 'accent']) {
    const render = (tag) => parser({ tag, className }).renderInline('a word')
    const html = ['strong', 'b', 'span'].map(render).join(', ')
    assert.is(stripBionic(html, { className }), 'a word, a word, a word')
  }
  assert.is(stripBionic(parser({ tag: 'span' }).renderInline('It is')), 'It is')
})

test('stripBionic refuses what it cannot do', () => {
  assert.throws(() => stripBionic('', { className: '' }), /look like the author's bold/)
  assert.throws(() => stripBionic(undefined), /html must be a string, not undefined/)
})

test.run()
