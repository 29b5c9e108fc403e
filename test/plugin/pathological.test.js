// Each input runs in a process of its own, at a size where linear code takes about a second and
// quadratic code a minute or more. The limits tell the two apart; they measure no speed.
import { spawnSync } from 'node:child_process'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { PATHOLOGICAL, sourceOf } from '../../fixtures/pathological.js'
import { LINEAR, command } from '../support/command.js'
import { ROOT } from '../support/files.js'
import { parser } from '../support/markdown.js'

const LENGTH = 600_000
const HEAP_LIMIT = '--max-old-space-size=384'

/** How the HTML of each input ends. */
const ENDINGS = {
  'one paragraph': '⟦som⟧e ⟦wor⟧ds',
  'one word of letters': 'a⟧aaaaaaaaa',
  'one word of digits': '1111',
  'one word of accents': 'é⟧ééééééééé',
  'one word of decomposed accents': `⟧${'e\u0301'.repeat(9)}`,
  'one letter with combining marks': '\u0301⟧',
  'one word with no safe cut': 'க்க⟧',
  'one word of joiners': `a⟧'${"a'".repeat(9)}`,
  'one word over many tokens': `⟦a⟧<i>b</i>${'a<i>b</i>'.repeat(4)}`,
  Chinese: /⟦速⟧度.{2,6}$/,
  Thai: /⟧\p{sc=Thai}+$/u,
  '{{': '{{ ⟦a⟧ {{ ⟦a⟧',
  $: '$$$$',
  prices: '$5 ⟦onwa⟧rd',
  'an open formula': '\\a $',
  '\\(': '\\( ⟦a⟧ \\]',
  '\\begin': '\\begin{a} ⟦to⟧ \\end{b}',
  'open arguments': '\\a{ ⟦to⟧',
  '[[': '[[ ⟦to⟧ }}',
  '{%': '${ ⟦to⟧ ]]',
  'open placeholders': '%⟦a⟧{⟦a:a⟧',
  backticks: '` a ` ⟦a⟧',
  '%%': '%% a %% ⟦a⟧',
  '*|': '*| ⟦to⟧',
  '&': '&amp;⟦a⟧&amp;⟦a⟧',
  '@': 'a@a@a@',
  'a.': `a⟧.${'a.'.repeat(9)}`,
  'unclosed tags': '<i>⟦a⟧ <i>⟦a⟧',
  'stray closing tags': '<i></u>⟦a⟧',
  'unfinished tags in a block': '<a b=c ',
  'a long link': '///</a>',
  'a long link that nearly shows its address': /x⟧?<\/a>$/,
  'one Arabic word with no gap': 'بببب',
  'Arabic over many tokens': `⟦د⟧${'<i></i>د'.repeat(9)}<i></i>`,
  'one Arabic letter with soft hyphens': '\u064eبب',
  'one handle': 'a-a-',
  '#': '#a #a',
  'domains between Han letters': 'a.com中a.com中',
  'nested lists': '⟦en⟧d',
  'blocks below an open paragraph': '⟦en⟧d',
  'formatting in paragraphs': '⟦en⟧d',
  'cells deep in a table': '⟦en⟧d',
  'one line of front matter': '<p>⟦Bod⟧y',
}

for (const [name, input] of Object.entries(PATHOLOGICAL)) {
  test(name, () => {
    const args = [HEAP_LIMIT, 'test/support/render-input.js', name, `${input.longest ?? LENGTH}`]
    const options = { cwd: ROOT, encoding: 'utf8', ...LINEAR }
    const { error, status, stderr, stdout: ending } = spawnSync(process.execPath, args, options)
    assert.equal([error?.code, status, stderr], [undefined, 0, ''])
    if (typeof ENDINGS[name] === 'string')
      assert.is(ending.slice(-ENDINGS[name].length), ENDINGS[name])
    else assert.match(ending, ENDINGS[name])
  })
}

test('one tag of the greatest length overflows no stack', () => {
  for (const unit of ['=', 'a', '"a" ', ' class ']) {
    const source = sourceOf({ before: '<div ', unit, after: '>' }, 1_999_000)
    assert.ok(parser().render(source) === source)
  }
})

test('a run of any one sign leaves the text whole', () => {
  const code = `import assert from 'node:assert'
    import { parser, plainParser, removeMarks } from './test/support/markdown.js'
    for (const sign of process.argv[1]) {
      // Escaped, so that Markdown leaves each to the plugin.
      const source = 'Some ' + ('\\\\' + sign).repeat(200_000) + ' words'
      assert.ok(removeMarks(parser().render(source)) === plainParser().render(source), sign)
    }`
  const args = ['--input-type=module', '-e', code, '!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~']
  const options = { cwd: ROOT, encoding: 'utf8', timeout: LINEAR.timeout }
  const { error, status, stderr } = spawnSync(process.execPath, args, options)
  assert.equal([error?.code, status, stderr], [undefined, 0, ''])
})

test('the command takes thousands of unmatched dollars', () => {
  for (const unit of ['$1 ', '$a ', '$$ $ ', '\\$']) {
    const input = sourceOf({ before: '$', unit }, LENGTH)
    assert.is(command('--fragment --opt-in', { input, ...LINEAR }).status, 0)
  }
})

/** Runs `code` in a heap of 64 MB, with `md` set up. */
function underCappedHeap(code) {
  const setUp = `import MarkdownIt from 'markdown-it'
    import bionic from 'markdown-it-bionic'
    import frontMatter from 'markdown-it-bionic/front-matter'
    const md = new MarkdownIt({ html: true }).use(bionic, { segment: true }).use(frontMatter)`
  const flags = ['--max-old-space-size=64', '--expose-gc', '--input-type=module']
  const options = { cwd: ROOT, encoding: 'utf8' }
  return spawnSync(process.execPath, [...flags, '-e', `${setUp}\n${code}`], options)
}

test('input past a limit is refused under a capped heap', () => {
  assert.match(underCappedHeap(`md.render('*a* '.repeat(3e6))`).stderr, /Error: .*over maxLength/)
  assert.match(
    underCappedHeap(`md.render('---\\na: [' + '[1],'.repeat(3e6) + ']\\n---')`).stderr,
    /Error: .*longer than 100000 characters/,
  )
})

test('memory does not grow from render to render', () => {
  const { stdout, stderr } = underCappedHeap(`
    function heapAfter(from, to) {
      for (let page = from; page < to; page++) {
        const word = 'w' + page.toString(36).repeat(20)
        md.render(\`---\\n\${word}: 1\\n---\\n<\${word}>\${word} \${String.fromCodePoint(0x4e00 + page)}\`)
      }
      gc()
      return process.memoryUsage().heapUsed
    }
    console.log(-heapAfter(0, 5000) + heapAfter(5000, 25000))`)
  assert.is(stderr, '')
  // Keeping only the words would take over 1.5 MB.
  assert.ok(parseInt(stdout) < 700_000, `grew by ${stdout}`)
})

test.run()
