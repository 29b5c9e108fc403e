// Posts on which a careless diff takes hours. The runner's time limit tells; nothing measures speed.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { plainParser } from '../support/markdown.js'
import { importSource } from '../support/source.js'

const { createDrafter, markPostPage, resolveOptions } = await importSource(
  'sites/toolkit/drafts.ts',
  'sites/hexo/post-page.ts',
  'plugin/options.ts',
)
const settings = resolveOptions()
const md = plainParser()
const draft = createDrafter(md, settings)
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join('')

const VARIED = times(25_000, (at) => `The tide t${at} is high at pier p${at}.\n\n`)
const REPEATED = 'The tide is high at the old pier today.\n\n'.repeat(25_000)

/** The post, what a filter does to its HTML, and how many marks are left. */
const CASES = {
  'a changed word in each paragraph': [VARIED, (html) => html.replaceAll('high', 'low'), 175_000],
  'one paragraph throughout': [REPEATED, (html) => html.replaceAll('high', 'low'), 200_000],
  'one long paragraph': ['to be '.repeat(150_000), (html) => html.replace('to', 'go'), 299_999],
  'no shared text': [VARIED, () => times(25_000, (at) => `<p>x${at} y z</p>`), 0],
  'one block that shares no word': [VARIED, () => `<p>${times(200_000, (at) => `x${at} `)}</p>`, 0],
  'one block that repeats a word of each': [VARIED, () => `<p>${'tide x '.repeat(99_000)}</p>`, 0],
  'one block for many': ['x y '.repeat(99_000), () => md.render(VARIED), 0],
  'tags that nothing ends': ['{% a %} to {% '.repeat(50_000), () => '<p>Gone</p>', 0],
}

for (const [name, [markdown, filter, marks]] of Object.entries(CASES)) {
  test(name, () => {
    const content = filter(md.render(markdown))
    const html = markPostPage(
      `<main>${content}`,
      { _content: markdown, content },
      draft,
      {},
      settings,
    )
    assert.is(html.split('class="bionic"').length - 1, marks)
  })
}

test.run()
