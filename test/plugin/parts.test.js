// Parses and renders that another rule starts, and markdown-exit's asynchronous rendering.
import { setTimeout } from 'node:timers/promises'
import { MarkdownExit } from 'markdown-exit'
import bionic, { stripBionic } from 'markdown-it-bionic'
import frontMatter from 'markdown-it-bionic/front-matter'
import container from 'markdown-it-container'
import figures from 'markdown-it-image-figures'
import toc from 'markdown-it-table-of-contents'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { VERSIONS, showMarks } from '../support/markdown.js'

/** A container whose title is rendered with no `env` and put into `template`. */
const titled =
  (template = '<div><p>%</p>', env = undefined) =>
  (md) =>
    md.use(container, 'note', {
      render: (tokens, index) =>
        tokens[index].nesting > 0
          ? template.replaceAll('%', md.renderInline(tokens[index].info.slice(6), env))
          : '</div>',
    })
const captions = (md) => md.use(figures, { figcaption: 'alt' })
const NOTE = '::: note Title\n:::'

for (const [host, Parser] of Object.entries({ ...VERSIONS, exit: MarkdownExit })) {
  /** Checks in both orders of `use`, and that the text is that of the plain page. */
  function check(other, options, source, env, expected) {
    const uses = [other, (md) => md.use(bionic, options)]
    for (const order of [uses, uses.toReversed()]) {
      const md = order.reduce((md, plugin) => md.use(plugin), new Parser({ html: true }))
      const html = md.render(source, { ...env })
      assert.is(stripBionic(html), new Parser({ html: true }).use(other).render(source))
      assert.equal(
        showMarks(html)
          .match(/(?<=⟦).*?(?=⟧)/g)
          ?.join(' ') ?? '',
        expected,
      )
    }
  }

  test(`a part takes its page's choice, unless it makes its own (${host})`, () => {
    check(toc, {}, '[[toc]]\n# Head', {}, 'Hea')
    check(toc, {}, '[[toc]]\n# Head', { bionic: false }, '')
    check(titled(), { enabled: false }, NOTE, { frontmatter: { bionic: true } }, 'Tit')
    check(titled(), { enabled: false }, NOTE, {}, '')
    check(titled(), {}, NOTE, { bionic: { fixation: 5 } }, 'Ti')
    check(titled(undefined, { bionic: false }), {}, `${NOTE}\nBody`, {}, 'Bod')
  })

  test(`a part's tokens are marked once, where they end up (${host})`, () => {
    const image = '![one two three four](a.png)'
    check(captions, { skip: ['figcaption'] }, image, {}, '')
    check(captions, { saccade: 2 }, image, {}, 'on thr')
    const linkified = (md) => md.set({ linkify: true, typographer: true }).use(captions)
    check(linkified, {}, "![It's (c) here](a.png)", {}, 'It her')
  })

  test(`a part's HTML obeys skip where it ends up (${host})`, () => {
    check(titled(), { skip: ['blockquote'] }, `> ::: note Quiet\n> :::\n\n${NOTE}`, {}, 'Tit')
    check(titled(), {}, `<div class="no-bionic">\n\n${NOTE}\n\n</div>\n\nBody`, {}, 'Bod')
    check(titled('<div title="%"><h3>%</h3><p>%</p>'), {}, NOTE, {}, 'Tit')
    check(toc, { skip: ['a', 'h1'] }, '[[toc]]\n# Head', {}, '')
  })

  test(`a part that a core rule renders or puts aside is marked too (${host})`, () => {
    const early = (md) => {
      md.core.ruler.push('early', ({ inlineMode, tokens, Token }) => {
        if (inlineMode) return
        const content = `<h2>${md.renderInline('Head')}</h2>${md.renderInline('Rendered')}`
        const { children } = md.parseInline('one two three', {})[0]
        tokens.push(Object.assign(new Token('html_block', '', 0), { content }))
        tokens.push(Object.assign(new Token('aside', '', 0), { meta: children }))
      })
      md.renderer.rules.aside = (tokens, index, options, env, self) =>
        self.renderInline(tokens[index].meta, options, env)
    }
    check(early, { saccade: 2 }, 'Body', {}, 'Bod Render on thr')
    check(early, {}, 'Body', { bionic: false }, '')
  })

  test(`nothing carries over to the next page, after a throw either (${host})`, () => {
    const md = new Parser().use(bionic).use(titled())
    md.renderer.rules.fence = () => JSON.parse('{')
    md.core.ruler.push('fails', ({ src }) => src === 'fails' && JSON.parse('{'))
    for (const source of ['fails', `${NOTE}\n\`\`\`\n\`\`\``]) {
      assert.throws(() => md.render(source, { bionic: false }), /JSON/)
      assert.is(showMarks(md.renderInline('Next')), '⟦Nex⟧t')
    }
  })

  test(`front matter reaches parts, and an included file does not replace it (${host})`, () => {
    const md = new Parser().use(bionic).use(frontMatter).use(titled())
    const page = `---\nbionic: false\n---\n${NOTE}`
    assert.is(md.render(page, Object.freeze({})), '<div><p>Title</p></div>')

    md.core.ruler.push('include', ({ tokens, env, src }) => {
      if (src.includes(':::')) tokens.push(...md.parse('---\nsecret: 1\n---\nMore', env))
    })
    const env = {}
    assert.is(md.render(page, env), '<div><p>Title</p></div><p>More</p>\n')
    assert.equal(env.frontmatter, { bionic: false })
  })
}

function asyncParser() {
  const md = new MarkdownExit().use(bionic).use(frontMatter).use(titled())
  md.renderer.rules.code_inline = async (tokens, index) => `[${await tokens[index].content}]`
  md.renderer.rules.fence = async (tokens, index, _, env) => {
    await setTimeout(1)
    return md.renderAsync(tokens[index].content, env)
  }
  return md
}

test('asynchronous rules work, and pages that take turns keep their own choice', async () => {
  const md = asyncParser()
  const body = `${NOTE}\nSome \`code\`\n~~~\nLate\n~~~`
  const envs = [{}, {}]
  const pages = await Promise.all([
    md.renderAsync(`---\nbionic: false\n---\n${body}`, envs[0]),
    md.renderAsync(body, envs[1]),
  ])
  assert.equal(pages.map(showMarks), [
    '<div><p>Title</p></div><p>Some [code]</p>\n<p>Late</p>\n',
    '<div><p>⟦Tit⟧le</p></div><p>⟦Som⟧e [code]</p>\n<p>⟦Lat⟧e</p>\n',
  ])
  assert.equal(envs[0].frontmatter, { bionic: false })
  assert.is(showMarks(await md.renderInlineAsync('to `a`')), '⟦to⟧ [a]')
})

test("markdown-exit still calls another plugin's replaced render", async () => {
  const frame = ({ renderer }) => {
    const render = renderer.render.bind(renderer)
    renderer.render = (...args) => `[${render(...args)}]`
  }
  for (const md of [
    new MarkdownExit().use(frame).use(bionic),
    new MarkdownExit().use(bionic).use(frame),
  ]) {
    assert.is(showMarks(await md.renderInlineAsync('to')), '[⟦to⟧]')
  }
})

test('markdown-exit stays asynchronous if another plugin replaces both ways to render', async () => {
  const frame = ({ renderer }) => {
    const [render, renderAsync] = [renderer.render, renderer.renderAsync]
    renderer.render = (...args) => `[${render.apply(renderer, args)}]`
    renderer.renderAsync = async (...args) => `(${await renderAsync.apply(renderer, args)})`
  }
  for (const md of [
    new MarkdownExit().use(frame).use(bionic),
    new MarkdownExit().use(bionic).use(frame),
  ]) {
    assert.is(showMarks(await md.renderInlineAsync('to')), '(⟦to⟧)')
  }
})

test("a part's HTML obeys skip in an asynchronous render too", async () => {
  const md = new MarkdownExit().use(bionic).use(titled('<div><h3>%</h3><p>%</p>'))
  assert.is(showMarks(await md.renderAsync(NOTE)), '<div><h3>Title</h3><p>⟦Tit⟧le</p></div>')
})

test('an env that is used again after an asynchronous render loses the old choice', async () => {
  const [md, env] = [asyncParser(), {}]
  await md.renderAsync('---\nbionic: false\n---\nFirst', env)
  assert.is(showMarks(await md.renderAsync('Next', env)), '<p>⟦Nex⟧t</p>\n')
})

test.run()
