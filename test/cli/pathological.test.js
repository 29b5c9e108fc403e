import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { LINEAR, command, filesIn } from '../support/command.js'
import { temporaryFolder } from '../support/files.js'

const { raw } = String
const convert = (input, args, options) =>
  command(`--fragment --opt-in ${args}`, { input, ...options })

test('a formula past a limit is refused in place, under a small heap', () => {
  const long = 'x+'.repeat(2500)
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=512' }
  for (const [input, cause] of [
    [`$${long.repeat(5)}$`, /longer than 20000 characters/],
    [raw`$\def\a{${long}}${'\\a'.repeat(900)}$`, /expand the formula/],
    [raw`$\def\a{${long}}$ $${'\\a'.repeat(90)}$`, /expand the formula/],
    [raw`$\def\a#1{${'#1'.repeat(5000)}}\a{${long}}$`, /expand the formula/],
    [raw`$\def\a#1{#1#1}${'\\a{'.repeat(30)}x${'}'.repeat(30)}$`, /expan/],
    [raw`$\def\a{xx}${'\\edef\\a{\\a\\a}'.repeat(40)}\a$`, /expan/],
    [raw`$\gdef\a{${long}}$ ${'$\\a$ '.repeat(900)}`, /expand the page's formulas/],
  ]) {
    const { status, stdout, stderr } = convert(`${input} $y$`, '', { env })
    assert.is(status, 0, input.slice(0, 30))
    assert.match(stderr, cause, stderr.slice(0, 200))
    assert.match(stdout.slice(stdout.lastIndexOf('katex-error')), '<mi>y</mi>')
  }
})

// At this size linear code takes a second or two, and quadratic code a minute or more.
const LENGTH = 400_000

test('unmatched openers and long lists take linear time', () => {
  const units = [
    '$a ',
    '$$a\n\n',
    '$$ $1 ',
    '$`a ',
    '\\(a ',
    '\\[a\n',
    '\\begin{align}\n',
    '- [x] a\n',
    '<div>',
    '[a](b) ',
    '\\\\(a ',
    '\\\\[a\n',
    '[a](b ',
    'a_a.',
    '(www.a_',
    '<b>$a ',
    'a\\$b ',
    'https://a,',
    '[$a](b$ ',
  ]
  for (const [before, unit] of [
    ['<pre>', 'echo \\$a\n'],
    ['<div>', '\\$a \\\\(a '],
    ['', '-'],
    ['', '- -'],
  ]) {
    const { status } = convert(before + unit.repeat(LENGTH / unit.length), '', LINEAR)
    assert.ok(status === 0 || status === 1, unit)
  }
  for (const unit of units) {
    const cwd = temporaryFolder({ 'post.md': unit.repeat(LENGTH / unit.length) })
    assert.is(convert('', '--math brackets . -o out', { cwd, ...LINEAR }).status, 0, unit)
    assert.equal(filesIn(cwd, 'out'), ['post.html'])
  }
})

test.run()
