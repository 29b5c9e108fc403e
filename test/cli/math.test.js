import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { command } from '../support/command.js'
import { read, temporaryFolder } from '../support/files.js'

const { raw } = String
const convert = (input, args = '', options = {}) =>
  command(`--fragment --opt-in ${args}`, { input, ...options })

/** The HTML with `«inline»` and `««display»»` in place of KaTeX's. */
function outline(html) {
  const formula =
    /<span class="katex(-display)?">(?:(?!x-tex)[^])*x-tex">([^<]*)<\/annotation>.*?<span class="katex-html".*?<\/span>(?![^<]*<\/span|<span)/gs
  return html
    .replace(formula, (_, isDisplay, tex) => (isDisplay ? `««${tex.trim()}»»` : `«${tex}»`))
    .replace(/>\n+/g, '>')
}

const CASES = {
  '': [
    ['$a$, $$b$$', '<p>«a», ««b»»</p>'],
    ['$`p`$ and $`a$b`', '<p>«p» and $<code>a$b</code></p>'],
    ['~~~math\np\n~~~', '<p>««p»»</p>'],
    ['\\begin{align}\np &= q\n\\end{align}', '<p>««\\begin{align}\np &amp;= q\n\\end{align}»»</p>'],
    ['Thus:\n$$\np\n=\nq\n$$\nSo', '<p>Thus:</p><p>««p\n=\nq»»</p><p>So</p>'],
    [raw`$$\text{for $n$ even}$$`, raw`<p>««\text{for $n$ even}»»</p>`],
    [raw`If $$\text{$n^{2}$}$$ is`, raw`<p>If ««\text{$n^{2}$}»» is</p>`],
    ['$$\np\n\nq\n$$', '<p>««p\n\nq»»</p>'],
    ['$$e$$ (1)', raw`<p>««e\tag{1}»»</p>`],
    ['> - $$\n>   p\n>   $$', '<blockquote><ul><li><p>««p»»</p></li></ul></blockquote>'],
    [
      '1. > $$\n   > p\n   >\n   > - q\n   > $$',
      '<ol><li><blockquote><p>««p\n\n- q»»</p></blockquote></li></ol>',
    ],
    ['- a\n$$\np\n$$', '<ul><li>a</li></ul><p>««p»»</p>'],
    ['So $$\np\n$$\nand\n\n$$\nq\n$$', '<p>So ««p»»\nand</p><p>««q»»</p>'],
    ['$$a$$ stays', '<p>««a»» stays</p>'],
    [
      '$n$th, $k$-means, $AB$s, $f(x)$s, $\\pm$x',
      '<p>«n»th, «k»-means, «AB»s, «f(x)»s, «\\pm»x</p>',
    ],
    // Text.
    ...[
      'Copy $SRC/$NAME there',
      '$HOME$PATH',
      '${A}${B}',
      '$a.$b',
      '$(pwd)/$(ls)',
      '$this-$that',
      '$foo$bar',
    ].map((text) => [text, `<p>${text}</p>`]),
    ['- $$ cheap\n- dear $$', '<ul><li>$$ cheap</li><li>dear $$</li></ul>'],
    ['> $$\n> p\n\n$$', '<blockquote><p>$$\np</p></blockquote><p>$$</p>'],
    ['$$ a\n\nb $$', '<p>$$ a</p><p>b $$</p>'],
    ['$$\n\n~~~\n$$\n~~~', '<p>$$</p><pre><code>$$\n</code></pre>'],
    [
      'It is $5, or $6 with `$HOME`, for $x$.',
      '<p>It is $5, or $6 with <code>$HOME</code>, for «x».</p>',
    ],
    ['$$ is $10 to $20, not $$', '<p>$$ is $10 to $20, not $$</p>'],
    ['    $$p$$', '<pre><code>$$p$$\n</code></pre>'],
    [raw`\(p\) \[q\]`, '<p>(p) [q]</p>'],
  ],
  '--math brackets,kramdown': [
    [raw`\(p\) \[q\] \\(r)`, raw`<p>«p» ««q»» \(r)</p>`],
    ['So:\n\\[\np\n=\nq\n\\]', '<p>So:</p><p>««p\n=\nq»»</p>'],
    [raw`\\(x\_1^2\\) \\[a \\\\[2pt] \\{b\\}\\]`, raw`<p>«x_1^2» ««a \\[2pt] \{b\}»»</p>`],
    ['\\\\[\np\n=\nq\n\\\\]', '<p>««p\n=\nq»»</p>'],
    ['Let $$p$$ be\n$$q$$\nand', '<p>Let «p» be\n«q»\nand</p>'],
    ['$$p$$\n\nSo:\n$$\nq\n$$', '<p>««p»»</p><p>So:</p><p>««q»»</p>'],
  ],
}

test('math is found as people write it, and money and code stay text', () => {
  for (const [args, cases] of Object.entries(CASES)) {
    const cwd = temporaryFolder(
      Object.fromEntries(cases.map(([source], index) => [`${index}.md`, source])),
    )
    assert.is(
      convert('', `${args} . -o out`, { cwd }).stderr,
      `Wrote ${cases.length} pages to out\n`,
    )
    cases.forEach(([source, expected], index) =>
      assert.is(outline(read(cwd, `out/${index}.html`)), expected, source),
    )
  }
})

test('a macro holds for the rest of its page, and may be defined again', () => {
  const cwd = temporaryFolder({
    'a.md': raw`$\newcommand{\own}{7}$ $\own$ $\newcommand{\own}{8}\own$ $\newcommand\R{9}$ $\R$`,
    'b.md': raw`$\own$`,
  })
  const { stderr } = convert('', '. -o out', { cwd })
  assert.equal(read(cwd, 'out/a.html').match(/<mn>\d/g), ['<mn>7', '<mn>8', '<mn>9'])
  assert.is(
    stderr,
    'b.md:1: warning: bad TeX: Undefined control sequence: \\own\nWrote 2 pages to out\n',
  )
})

test('what authors know from LaTeX is typeset', () => {
  const input = raw`$\mbox{if } a \label{eq:a_1}$ $\DeclareMathOperator{\Tr}{Tr}$ $\Tr A$
    $\DeclareMathOperator*{\best}{best}\best_x$ $\require{mhchem}\ce{H2O}$`
  const { stdout, stderr } = convert(input)
  assert.is(stderr, '')
  for (const text of ['if.', 'Tr', 'best', 'H']) assert.match(stdout, new RegExp(`>${text}</m`))
  assert.is(stdout.match(/eq:/g).length, 1)
})

test('what looks like math or a link gives one warning, and ordinary text none', () => {
  const warnings = (input, args) => convert(input, args).stderr.replaceAll('<stdin>:', '').trim()
  for (const [input, expected, args] of [
    [raw`One` + '\n' + raw`\(x^2\) and \(a = b\)`, /^2: .*without --math brackets$/],
    ['\\[\np\n=\nq\n\\]', /^1: .*without --math brackets$/],
    [raw`\\(\alpha\\) \\(x_1\\)`, /^1: .*without --math brackets,kramdown$/],
    [raw`\\(\alpha\\)`, /^1: .*without --math brackets,kramdown$/, '--math brackets'],
    ['<div>\nArea $x^2$ or $y$</div>', /^2: .*math in a block of HTML.*$/],
    ['<p>$$\\int$$</p>', /^1: .*math in a block of HTML.*$/],
    ['\\begin{eqnarray}\na\n\\end{eqnarray}', /^1: .*put \$\$ around it$/],
    ['So $$\\frac12\n\nand', /^1: .*is not closed.*$/],
    ['So $ x^2 $ is', /^1: .*space just inside.*$/],
    ['[Notes](my notes.md)', /^1: .*its address has a space.*$/],
  ]) {
    assert.match(warnings(input, args), expected, input)
  }
  const ordinary = raw`\[1\], \[sic\], item\(s\), \(see above\), \[C:\Users\me\], \[my_file\], \[<i>x0</i>\], $ 5 or $ 6,
    $HOME and $MY_PATH, $$ or $$$, a[i](b c), ${'`\\(x^2\\)`'}

<div>$5 and $6, 5$ or 6$, $SRC/$NAME, <code>$x^2$</code></div>

<script>$(a).x = $(b); const c = '$x^2$'</script>`
  assert.is(warnings(ordinary), '')
})

test('bad TeX shows in place, with a warning at its line', () => {
  const input = `---\na: 1\n---\nOne \`a\nb\` $\\frac{<$\n\n> [!NOTE]\n> $\\a$^[$\\b$]\n\n| h |\n| - |\n| $\\c$ |\n\n$$\n\\d\n$$\n$${'{'.repeat(9000)}$`
  const { status, stdout, stderr } = convert(input)
  assert.is(status, 0)
  assert.equal(
    stderr.match(/^<stdin>:\d+(?=: warning: bad TeX: )/gm).map((place) => place.slice(8)),
    ['5', '8', '8', '12', '14', '17'],
  )
  assert.match(stdout, /<code class="katex-error" title="[^"]+">\\frac\{&lt;<\/code>/)
})

test.run()
