// Moved text under Vue, which holds on to its nodes and warns of any difference.
import * as assert from 'uvu/assert'
import { serve } from '../support/browser.js'
import { RECORD_COMPLAINTS, inEachEngine } from '../support/engines.js'
import { ROOT, read, writeFiles } from '../support/files.js'
import { isWhole, shownMarks, slide, textNodes, toggle } from '../support/reading-mode.js'
import { buildVitePress, project, withDevServer } from '../support/sites.js'

const CONFIG = '.vitepress/config.js'
const [, CONTAINER] = /container: '(.*?)'/.exec(read(ROOT, 'docs/vitepress.md'))
const config = read(ROOT, 'fixtures/vitepress-blog', CONFIG).replace(
  'head: [',
  `$&['script', {}, ${JSON.stringify(RECORD_COMPLAINTS)}], `,
)
const docked = config.replace(
  '{ frontMatter',
  `{ readingMode: { container: '${CONTAINER}' }, frontMatter`,
)
const dockedUrl = await serve(buildVitePress(project({ [CONFIG]: docked }, 'vitepress-blog')))
const COUNTER = `<script setup>
import { ref } from 'vue'
const count = ref(0)
</script>

{{ count }} waves came in, and one after another they all went out again

<button id="count" @click="count++">+</button>`
/** A paragraph, and its text while `isOdd` is false and true. */
const UPDATES = [
  ['{{ +isOdd }} items left', '0 items left', '1 items left'],
  ['{{ isOdd ? "" : "Some" }} waves came', 'Some waves came', ' waves came'],
  [
    'Before <template v-if="!isOdd">some words </template>after',
    'Before some words after',
    'Before after',
  ],
  [
    'Names: <template v-for="x in isOdd ? [2, 1] : [1, 2]" :key="x">item {{ x }}, </template>end',
    'Names: item 1, item 2, end',
    'Names: item 2, item 1, end',
  ],
]
// Vue cannot hydrate a component's text that touches other text.
const TELEPORTED = [
  ...UPDATES,
  ['Text <Maybe :is-odd="isOdd" /> after it', 'Text yes after it', 'Text  after it'],
]
const sourceOf = (rows) => rows.map(([source]) => source).join('\n\n')
const UPDATED = `<script setup>
import { onMounted, ref } from 'vue'
const [isOdd, isMounted] = [ref(false), ref(false)]
const Maybe = { props: ['isOdd'], setup: (props) => () => (props.isOdd ? null : 'yes') }
onMounted(() => (isMounted.value = true))
</script>

<div class="updated">

${sourceOf(UPDATES)}

</div>
<Teleport v-if="isMounted" to="body">
<div class="updated">

${sourceOf(TELEPORTED)}

</div>
</Teleport>

<button id="count" @click="isOdd = !isOdd">+</button>`
const pages = { 'counter.md': COUNTER, 'updated.md': UPDATED }
const blog = project({ [CONFIG]: config, ...pages }, 'vitepress-blog')
const url = await serve(buildVitePress(blog))
const SOURCE = read(blog, 'live.md')

const count = () => document.querySelector('#count').click()
const shows = (text) => !!document.querySelector('main')?.textContent.includes(text)
// Under Vue a mark may hold the space beside it.
const marksOf = async (page) =>
  (await page.evaluate(shownMarks))
    .replace(/\s+/g, ' ')
    .replaceAll('⟦ ', ' ⟦')
    .replaceAll(' ⟧', '⟧ ')

async function useLivePage(page, address) {
  await page.goto(`${address}/live.html`)
  await page.waitFor(shows, 'Slot content')
  await page.waitFor(isWhole)
  await page.evaluate(count)
  assert.equal(await page.evaluate(textNodes, 'main p'), ['Waves counted: 1 since morning'])
  assert.is(
    await marksOf(page),
    'Waves counted: 1 since morningBefore only when odd and after someExactly one waveSlot content 1 here+ Onward',
  )
  await page.evaluate(toggle)
  assert.match(await marksOf(page), '⟦Wav⟧es ⟦count⟧ed: 1 ⟦sin⟧ce ⟦morni⟧ng⟦Befo⟧re ⟦onl⟧y')
  await page.evaluate(count)
  await page.evaluate(toggle)
  assert.is(
    await marksOf(page),
    'Waves counted: 2 since morningBefore and after someSlot content 2 here+ Onward',
  )

  await page.evaluate(() => document.querySelector('main a').click())
  await page.waitFor(shows, 'A length of drainpipe on the harbour wall')
  assert.is(await page.evaluate(isWhole), true)
  await page.evaluate(() => history.back())
  await page.waitFor(shows, 'Slot content 0 here')
  assert.is(await page.evaluate(isWhole), true)
  await page.evaluate(() => history.forward())
  await page.waitFor(shows, 'A length of drainpipe')
  await page.evaluate(toggle)
  assert.match(await marksOf(page), '⟦A⟧ ⟦leng⟧th ⟦of⟧ ⟦drainpi⟧pe')
  await page.evaluate(toggle)
}

inEachEngine({
  'hydration, reactive text, v-if and routing': (page) => useLivePage(page, url),

  async 'the same with the buttons in the nav bar'(page) {
    await useLivePage(page, dockedUrl)
    const inBar = () => document.querySelectorAll('.VPNavBar [data-docked]').length
    assert.is(await page.evaluate(inBar), 2)
  },

  async "the reader's settings hold through hydration, reactive text and routing"(page) {
    await page.goto(`${url}/live.html`)
    await page.evaluate(toggle)
    await page.evaluate(slide, { strength: 1, interval: 2, size: 125 })
    await page.goto(`${url}/live.html`)
    await page.waitFor(() => !!document.querySelector('section .bionic:empty'))
    await page.evaluate(count)
    assert.match(await marksOf(page), '⟦W⟧aves counted: 1 ⟦s⟧ince morning⟦Be⟧fore only ⟦w⟧hen odd')
    assert.match(await marksOf(page), '⟦Ex⟧actly one ⟦w⟧ave')
    await page.evaluate(() => document.querySelector('main a').click())
    await page.waitFor(shows, 'A length of drainpipe on the harbour wall')
    assert.match(await marksOf(page), '⟦A⟧ length ⟦of⟧ drainpipe')
    assert.is(
      await page.evaluate(() => getComputedStyle(document.querySelector('main p')).fontSize),
      '20px',
    )
  },

  async "a value at a node's start is Vue's, and a script's edits cost no letter"(page) {
    const text = () => document.querySelector('main p').textContent
    const rest = 'waves came in, and one after another they all went out again'
    await page.goto(`${url}/counter.html`)
    await page.waitFor(isWhole)
    await page.evaluate(count)
    assert.is(await page.evaluate(text), `1 ${rest}`)
    await page.evaluate(() => document.querySelector('main p').lastChild.appendData('!'))
    await page.evaluate(count)
    assert.is(await page.evaluate(text), `2 ${rest}!`)

    for (const [edit, ending] of [
      [() => void (document.querySelector('main p').firstChild.data += '!'), '!'],
      [() => document.querySelectorAll('main p :empty').forEach((one) => one.remove()), ''],
      [() => document.querySelector('main p').childNodes[1].remove(), ''],
      [
        () => {
          const nodes = [...document.querySelector('main p').childNodes]
          for (const node of nodes) if (!node.textContent) node.remove()
        },
        '',
      ],
    ]) {
      await page.goto(`${url}/counter.html`)
      await page.waitFor(isWhole)
      await page.evaluate(edit)
      assert.is(await page.evaluate(text), `0 ${rest}${ending}`, `${edit}`)
    }
  },

  async 'Vue may take text out, empty it, put it in a new order or teleport it'(page) {
    const texts = () => [...document.querySelectorAll('.updated p')].map((p) => p.textContent)
    await page.goto(`${url}/updated.html`)
    await page.waitFor(() => !!document.querySelector('body > .updated'))
    await page.waitFor(isWhole)
    for (let round = 0; round < 6; round++) {
      if (round === 4) await page.evaluate(toggle)
      const expected = [...UPDATES, ...TELEPORTED].map(([, even, odd]) => (round % 2 ? odd : even))
      assert.equal(await page.evaluate(texts), expected, `round ${round}`)
      await page.evaluate(count)
    }
  },

  'the development server, with a hot update': (page) =>
    withDevServer(blog, async (address) => {
      writeFiles(blog, { 'live.md': SOURCE })
      await useLivePage(page, address)
      await page.goto(`${address}/live.html`)
      await page.waitFor(shows, 'Slot content')
      await page.evaluate(() => (window.isSameLoad = true))
      writeFiles(blog, { 'live.md': SOURCE.replace('since morning', 'after midnight') })
      await page.waitFor(shows, 'Waves counted: 0 after midnight')
      assert.equal(await page.evaluate(textNodes, 'main p'), ['Waves counted: 0 after midnight'])
      await page.evaluate(toggle)
      assert.match(await marksOf(page), '0 ⟦aft⟧er ⟦midnig⟧ht')
      await page.evaluate(toggle)
      for (const words of ['so to', 'so']) {
        writeFiles(blog, { 'live.md': SOURCE.replace('since morning', words) })
        await page.waitFor(
          (text) => document.querySelector('main p').textContent === text,
          `Waves counted: 0 ${words}`,
        )
      }
      assert.is(await page.evaluate(() => window.isSameLoad), true)
      // Or the page would complain that its server has gone.
      await page.goto(url)
    }),
})
