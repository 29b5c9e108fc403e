// Syntax that a later tool looks for. For TeX, MathJax's own finder is the oracle.
import fc from 'fast-check'
import vue from 'markdown-it-bionic/vue'
import { liteAdaptor } from 'mathjax-full/js/adaptors/liteAdaptor.js'
import { HTMLDomStrings } from 'mathjax-full/js/handlers/html/HTMLDomStrings.js'
import { FindTeX } from 'mathjax-full/js/input/tex/FindTeX.js'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { VERSIONS, marked, parser, plainParser, showMarks } from '../support/markdown.js'
import { RUNS } from '../support/random.js'

/** As typed. */
const SHAPES = String.raw`$h_i$
$ x + y $
$x $
$ speed times time $
$2 dx dy$
$2 mod 3$
$$\frac{a}{b}$$
$$ 2 apples $$
$a$$b$
$a *b* c$
$a \\$ b$
$\text{if $x$ holds} and then$
\\(x^2\\)
\\[ a + b \\]
\\( a \text{ if \\(b\\) } c \\)
\begin{align} a \begin{cases} b \end{cases} c \end{align}
\eqref{eq:mass}
\href{some page}{the tide table}
\sqrt[n]{a + {b {c d}}}
$NAME
[[Tides|the tide table]]
![[tide chart.png]]
[!warning]
[^note]
#coast/north
#côte/nord/île
{% if sunny %}
{%- if "$b" -%}
{{ $frontmatter.title }}
{# a note to self #}
{count}
${'$'}{user}
${'$'}{ user or guest }
%{site}
%first_name%
${'\\`sum_(i=1)^n i\\`'}
%%a note to self%%
\*|FNAME|\*
:sailboat:
:white_check_mark::anchor:`.split('\n')

test('each shape stays whole, and the words beside it keep their marks', () => {
  const parsers = Object.keys(VERSIONS).map((version) => parser({}, version))
  for (const shape of SHAPES) {
    const plain = plainParser().renderInline(shape)
    for (const md of [...parsers, plainParser().use(vue)]) {
      const html = showMarks(md.renderInline(`Before ${shape} after, ${shape} again`))
      // For Vue, a space may have moved into a mark.
      assert.is(html.replaceAll('⟦ ', ' ⟦'), `⟦Befo⟧re ${plain} ⟦aft⟧er, ${plain} ⟦aga⟧in`)
    }
  }
})

test('a shape may span lines and touch words, but ends with its block', () => {
  assert.is(marked('So $$\na + b\n$$ now'), '⟦So⟧ $$\na + b\n$$ ⟦no⟧w')
  assert.is(marked('速度$v = s t$速度', { segment: true }), '⟦速⟧度$v = s t$⟦速⟧度')
  assert.is(marked('$n$th [[Tide]]s'), '$n$th [[Tide]]s')
  assert.is(
    marked('{% if a %}warm{# b #}days{% endif %}'),
    '{% if a %}⟦war⟧m{# b #}⟦day⟧s{% endif %}',
  )
  assert.is(marked('Claim[^note] calm:wave:'), '⟦Cla⟧im[^note] ⟦cal⟧m:wave:')
  assert.is(showMarks(parser().render('{% to\n\nbe %}')), '<p>{% ⟦to⟧</p>\n<p>⟦be⟧ %}</p>\n')
})

test('prices, variables, ordinary brackets and lone openers stay prose', () => {
  const amounts = [
    '$5',
    '5$',
    'R$ 10',
    'US$5k',
    '$ 5',
    '5 $',
    '$1,200.50',
    '50%',
    '$SRC',
    '$OUT_DIR',
  ]
  const texts = [
    ...amounts.flatMap((one) => amounts.map((other) => `From ${one} onward, never ${other}`)),
    'From ${a} onward, never ${b}',
    'From $5 + tax onward, never $10',
    'From $5 onward, if $x_i$, $y_i$ hold',
    'From $5 onward, never $10 or $x$',
    'If $x$ onward, never $5',
    'If $ x $ onward, never $ y $',
    'Note: onward: never',
    'Give 100%% onward, never 200%%',
    '[an aside onward of many words]',
    String.raw`\begin{a} onward \end{b}`,
    ...String.raw`$ $$ \\( \\[ \begin{a} \a{ [[ [ {% {# { %{ % : %% *| ${'`'}`
      .split(' ')
      .map((opener) => `An ${opener} onward walk`),
  ]
  for (const text of texts) assert.match(marked(text), '⟦onwa⟧rd', text)
  assert.match(marked('从$5速度到$10', { segment: true }), '⟦速⟧度')
})

test('a formula after a price stays whole, though MathJax pairs the two', () => {
  for (const formula of ['$x$', '$ x + y $', '$$ x y $$', '$\\alpha b$']) {
    assert.match(marked(`Pay $5 for ${formula} today`), `${formula} ⟦tod⟧ay`)
  }
})

const adaptor = liteAdaptor()
const strings = Object.assign(new HTMLDomStrings(), { adaptor })
const finder = new FindTeX({
  inlineMath: [
    ['$', '$'],
    ['\\(', '\\)'],
  ],
})

function formulasIn(html) {
  const [texts] = strings.find(adaptor.body(adaptor.parse(html)))
  return finder.findMath(texts).map(({ math }) => math)
}

const oneOf = (list) => fc.constantFrom(...list.split(' '))
const term = oneOf(
  String.raw`x n ab 2 10 2x h_i x^2 dx sin \alpha \frac{a}{b} f(x) [0,1] a_{ij} \text{speed} + = - x,`,
)
const tex = fc
  .tuple(fc.array(term, { minLength: 1, maxLength: 5 }), fc.constantFrom(' ', ' ', '\n'))
  .map(([terms, space]) => terms.join(space).replace(/\n(?=[-+=])/g, ' '))
const delimiters = fc.constantFrom(
  ['$', '$'],
  ['$', '$'],
  ['$ ', ' $'],
  ['$', ' $'],
  ['$ ', '$'],
  ['$$', '$$'],
  ['$$\n', ' $$'],
  ['\\\\(', '\\\\)'],
  ['\\\\[ ', ' \\\\]'],
  ['\\begin{align} ', ' \\end{align}'],
)
const piece = fc.oneof(
  { weight: 4, arbitrary: oneOf('the tide rises onward a of 潮水 волна') },
  { weight: 3, arbitrary: fc.tuple(delimiters, tex).map(([ends, body]) => ({ ends, body })) },
  { weight: 2, arbitrary: fc.constantFrom('$5', '10$', 'R$ 10', 'US$5k', '$HOME', '$', '50%') },
)
const paragraph = fc.array(fc.tuple(piece, fc.constantFrom(' ', ' ', ', ', '. ', '\nso ')), {
  maxLength: 12,
  size: 'max',
})

test('MathJax finds each formula with marks that it finds without', () => {
  let [found, marks] = [0, 0]
  const same = fc.property(paragraph, fc.boolean(), (pieces, breaks) => {
    const typed = ({ ends, body }) => ends[0] + body + ends[1]
    const source = pieces.map(([one, gap]) => (one.ends ? typed(one) : one) + gap).join('')
    const [plain, html] = [plainParser(), parser()].map((md) => md.set({ breaks }).render(source))
    const drawn = pieces.flatMap(([{ ends, body }]) =>
      ends ? formulasIn(plainParser().set({ breaks }).render(typed({ ends, body }))) : [],
    )
    const [without, withMarks] = [plain, html].map((page) =>
      formulasIn(page).filter((formula) => drawn.includes(formula)),
    )
    for (const formula of without) {
      assert.ok(withMarks.includes(formula), `${formula} in ${showMarks(html)}`)
      withMarks.splice(withMarks.indexOf(formula), 1)
    }
    found += without.length
    marks += html !== plain
  })
  fc.assert(same, { ...RUNS, numRuns: RUNS.numRuns * 3 })
  assert.ok(found > RUNS.numRuns && marks > RUNS.numRuns, 'most have formulas and marks')
})

test.run()
