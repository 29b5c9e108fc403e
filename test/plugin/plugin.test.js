import { createRequire } from 'node:module'
import bionic from 'markdown-it-bionic'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { VERSIONS, marked, parser, plainParser, showMarks } from '../support/markdown.js'

const childrenOf = (md, text) => md.parseInline(text, {})[0].children

for (const version of Object.keys(VERSIONS)) {
  const check = (title, run) =>
    test(`${title} (markdown-it ${version})`, () => run(parser({}, version)))

  check('runs after a core rule that is added later, even after a render', (md) => {
    let seen
    md.render('first')
    md.core.ruler.push('late', ({ tokens }) => {
      seen = tokens[0].children.map((token) => token.content)
    })
    assert.is(showMarks(md.renderInline('whole text')), '⟦who⟧le ⟦tex⟧t')
    assert.equal(seen, ['whole text'])
  })

  check('can be disabled and enabled', (md) => {
    assert.is(md.disable('bionic').renderInline('word'), 'word')
    assert.is(showMarks(md.enable('bionic').renderInline('word')), '⟦wor⟧d')
  })

  check('makes real tokens', (md) => {
    const [real] = childrenOf(plainParser(version), 'word')
    const tokens = childrenOf(md, '*word*')
    assert.equal(
      tokens.map(({ type, tag, nesting, level }) => [type, tag, nesting, level]),
      [
        ['em_open', 'em', 1, 0],
        ['strong_open', 'strong', 1, 1],
        ['text', '', 0, 2],
        ['strong_close', 'strong', -1, 1],
        ['text', '', 0, 1],
        ['em_close', 'em', -1, 0],
      ],
    )
    for (const token of tokens) {
      assert.is(Object.getPrototypeOf(token), Object.getPrototypeOf(real))
      assert.equal(Object.keys(token).sort(), Object.keys(real).sort())
    }
  })

  check('a derived renderer, core or ruler stays its own', (md) => {
    const tokens = md.parseInline('aa `b`', {})
    const derive = (from, own) => Object.assign(Object.create(from), own)
    const render = (own) => derive(md.renderer, own).render(tokens, md.options, {})
    assert.is(
      showMarks(render({ rules: { ...md.renderer.rules, code_inline: () => '|' } })),
      '⟦aa⟧ |',
    )
    assert.is(render({ renderToken: () => '|' }), '|aa| <code>b</code>')

    const ruler = derive(md.core.ruler, { __rules__: [], __cache__: null })
    ruler.push('only', (state) => state.tokens.push('ran'))
    const state = new md.core.State('aa', md, {})
    derive(md.core, { ruler }).process(state)
    assert.equal(state.tokens, ['ran'])
  })

  check('copies of its tokens render the same', (md) => {
    const tokens = md.parse('Some *words* & **bold**', {})
    const html = md.renderer.render(tokens, md.options, {})
    const copies = [JSON.parse(JSON.stringify(tokens)), structuredClone(tokens)]
    for (const copy of copies) assert.is(md.renderer.render(copy, md.options, {}), html)
  })

  check("leaves renderInline the host's own", (md) => {
    assert.is(md.renderer.renderInline, plainParser(version).renderer.renderInline)
  })

  check('a rule that wraps the one before it gets its tags', (md) => {
    const previous = md.renderer.rules.strong_open
    md.renderer.rules.strong_open = (...args) => `|${previous(...args)}`
    assert.is(showMarks(md.renderInline('aa **b**')), '|⟦aa⟧ |<strong>b</strong>')
  })

  check('renders an edited token as edited, and no other', (md) => {
    const tokens = md.parseInline('aa bb cc dd ee ff gg', {})
    const [opens, closes] = ['strong_open', 'strong_close'].map((type) =>
      tokens[0].children.filter((token) => token.type === type),
    )
    opens[1].attrJoin('class', 'x')
    opens[2].attrSet('id', 'y')
    opens[3].tag = closes[3].tag = 'i'
    opens[4].hidden = closes[4].hidden = true
    opens[5].attrs[0][0] = 'title'
    closes[5].block = true
    assert.is(
      showMarks(md.renderer.render(tokens, md.options, {})),
      '⟦aa⟧ <strong class="bionic x">bb</strong> <strong class="bionic" id="y">cc</strong> ' +
        '<i class="bionic">dd</i> ee <strong title="bionic">ff</strong>\n ⟦gg⟧',
    )
  })

  check('applies renderer rules, added before or after it', (md) => {
    const addRules = ({ renderer }) => {
      renderer.rules.strong_open = () => '['
      renderer.rules.strong_close = () => ']'
      renderer.rules.text = (tokens, index) => tokens[index].content.toUpperCase()
    }
    for (const type of ['strong_open', 'strong_close', 'text']) {
      const one = parser({ className: 'x' }, version)
      one.renderer.rules[type] = () => '|'
      const parts = { strong_open: '<strong class="x">', text: 'aa', strong_close: '</strong>' }
      assert.is(one.renderInline('aa'), Object.values({ ...parts, [type]: '|' }).join(''))
    }
    assert.is(md.use(addRules).renderInline('one word'), '[ON]E [WOR]D')
    assert.is(
      plainParser(version).use(addRules).use(bionic).renderInline('one word'),
      '[ON]E [WOR]D',
    )
  })

  check('applies replaced renderer methods, set before or after it', (md) => {
    const number = ({ renderer }) => {
      let count = 0
      renderer.renderAttrs = (token) => (token.attrs ? ` n="${++count}"` : '')
    }
    const expected = '<strong n="1">aa</strong> <strong n="2">bb</strong>'
    assert.is(md.use(number).renderInline('aa bb'), expected)
    assert.is(plainParser(version).use(number).use(bionic).renderInline('aa bb'), expected)
    md.renderer.renderToken = () => '|'
    assert.is(md.renderInline('aa bb'), '|aa| |bb|')
  })

  check('escapes text that is put into a mark', (md) => {
    const tokens = md.parseInline('aa', {})
    for (const [content, html] of Object.entries({
      '<': '&lt;',
      '>': '&gt;',
      '&': '&amp;',
      '"': '&quot;',
    })) {
      tokens[0].children[1].content = `a${content}`
      assert.is(showMarks(md.renderer.render(tokens, md.options, {})), `⟦a${html}⟧`)
    }
  })

  check("keeps the user's own renderInline, of a renderer or of its class", (md) => {
    const count = (tokens) => `${tokens.length} tokens`
    const [patched, derived] = [plainParser(version), plainParser(version)]
    patched.renderer.renderInline = count
    class Counter extends md.renderer.constructor {}
    Counter.prototype.renderInline = count
    derived.renderer = new Counter()
    for (const own of [patched, derived]) assert.is(own.use(bionic).renderInline('aa'), '3 tokens')
  })

  check('needs no env and writes nothing to one', (md) => {
    assert.is(md.parse('word')[1].children.length, 4)
    assert.is(showMarks(md.render('word', Object.freeze({}))), '<p>⟦wor⟧d</p>\n')
    const env = { bionic: { saccade: 2 } }
    md.render('word', env)
    assert.equal(Reflect.ownKeys(env), ['bionic'])
  })
}

test('a second installation marks once, with its own options', () => {
  const commonJsCopy = createRequire(import.meta.url)('markdown-it-bionic')
  for (const plugin of [bionic, commonJsCopy]) {
    const md = parser({ fixation: 5, tag: 'u' }).use(plugin, { tag: 'i' })
    assert.is(md.renderInline('reading'), '<i class="bionic">readi</i>ng')
  }
})

test('passes the tokens of unknown plugins through', () => {
  const md = parser()
  md.core.ruler.push('odd', ({ tokens, Token }) => {
    tokens[1].children.push(new Token('odd', 'hr', 0), new Token('odd_close', 'x', -1))
    tokens[1].children[0].meta = { kept: true }
    tokens.push(Object.assign(new Token('inline', '', 0), { children: [] }))
  })
  assert.is(showMarks(md.render('word')), '<p>⟦wor⟧d<hr></x></p>\n')
  const texts = md.parse('word', {})[1].children.filter((token) => token.type === 'text')
  assert.equal(
    texts.map((token) => token.meta),
    [{ kept: true }, { kept: true }],
  )
})

test("another plugin's token needs no content", () => {
  for (const content of [undefined, null]) {
    const md = parser()
    md.core.ruler.push('odd', ({ tokens, Token }) => {
      tokens[0].children.push(Object.assign(new Token('odd', 'hr', 0), { content }))
    })
    assert.is(showMarks(md.renderInline('word')), '⟦wor⟧d<hr>')
  }
})

test("a host's own fields are on a mark's tokens too", () => {
  const md = parser()
  md.core.ruler.push('own', (state) => {
    state.Token = class extends state.Token {
      position = []
    }
  })
  assert.equal(
    childrenOf(md, 'to').map(({ position }) => position),
    [[], [], []],
  )
})

test('keeps lone surrogates', () => {
  assert.is(marked('ab\ud800cd \udc00word\ud800'), '⟦ab⟧\ud800⟦cd⟧ \udc00⟦wor⟧d\ud800')
})

test('reads the page setting afresh on each render', () => {
  const md = parser()
  const env = { bionic: false }
  assert.is(md.renderInline('word', env), 'word')
  env.bionic = null
  assert.is(showMarks(md.renderInline('word', env)), '⟦wor⟧d')
})

test.run()
