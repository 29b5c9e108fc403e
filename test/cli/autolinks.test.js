import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { command } from '../support/command.js'

/** In each case, `‹` and `›` stand around what must become the link. */
function assertLinks(cases) {
  const input = cases.join('\n\n').replace(/[‹›]/g, '')
  const paragraphs = command('--fragment --opt-in', { input }).stdout.trim().split('\n')
  const expected = cases.map((text) =>
    text.replace(/‹(.*?)›/g, (_, address) => `<a href="${encodeURI(address)}">${address}</a>`),
  )
  assert.equal(
    paragraphs.map((html) => html.replace(/<\/?(?:p|b)\b[^>]*>/g, '')),
    expected,
  )
}

test('a dash, a middle dot or an apostrophe inside a name is a part of the path', () => {
  assertLinks([
    '‹https://example.com/wiki/Michelson–Morley_experiment›',
    '‹https://example.com/wiki/1914–1918›.',
    '(‹https://example.com/wiki/Paral·lel›)',
    '‹https://example.com/wiki/列夫·托尔斯泰›。',
    '「‹https://example.com/wiki/レオナルド・ダ・ヴィンチ›」',
    '‘‹https://example.com/wiki/L’Aquila›’',
    '‹https://example.com/wiki/Poincare\u0301–Hopf›',
    '‹https://example.com/wiki/Tide?q=a–b#1914–1918›',
  ])
})

test('anywhere else those signs end the address, as other punctuation does', () => {
  assertLinks([
    '‹https://example.com/a›– so',
    '‹https://example.com/a›––so',
    '‹https://example.com/›–so',
    '‹https://example.com›–so',
    '‹https://example.com›’s pages',
    '‹https://example.com/a›・「次」',
    '‹https://example.com/a›· so',
    '‹https://example.com/a›—so',
    '‹https://example.com/a›…so',
    '‹https://example.com/a›、次',
  ])
})

test.run()
