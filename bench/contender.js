// A process that holds one contender and measures it when asked.
import { gzipSync } from 'node:zlib'
import { GCProfiler, getHeapStatistics } from 'node:v8'

const PARSERS = { 14: 'markdown-it-14', 15: 'markdown-it' }
const TAGS = ['<strong class="bionic">', '</strong>']

let md, pages, render

async function setUp({ contender, version, workload }) {
  const load = async (name) => (await import(name)).default
  md = new (await load(PARSERS[version]))({ html: true })
  pages = workload.pages
  render = (page) => md.render(page)

  if (contender === 'text-vide') {
    const { textVide } = await import('text-vide')
    render = (page) => textVide(md.render(page), { sep: TAGS })
  } else if (contender !== 'plain') {
    md.use(await load('markdown-it-bionic'), workload.options)
    if (workload.frontMatter) md.use(await load('markdown-it-bionic/front-matter'))
    if (contender === 'opted out') render = (page) => md.render(page, { bionic: false })
  }
}

/** Each returns the milliseconds that one page takes. */
const STEPS = {
  render(page) {
    const start = performance.now()
    // A string is a tree of pieces until something reads it.
    Buffer.byteLength(render(page))
    return performance.now() - start
  },
  rule(page) {
    const rules = md.core.ruler.getRules('')
    const state = new md.core.State(page, md, {})
    for (const rule of rules.slice(0, -1)) rule(state)
    const start = performance.now()
    rules.at(-1)(state)
    return performance.now() - start
  },
}

/** The mean milliseconds for all pages, over at least `duration` and at least one pass. */
function time({ duration, step = 'render' }) {
  const end = performance.now() + duration
  let total = 0
  let passes = 0
  do {
    for (const page of pages) total += STEPS[step](page)
    passes++
  } while (performance.now() < end)
  return total / passes
}

function describe() {
  const peakMemory = process.resourceUsage().maxRSS * 1024
  const sum = (measure) => pages.reduce((total, page) => total + measure(page), 0)
  const html = new Map(pages.map((page) => [page, render(page)]))
  return {
    peakMemory,
    tokens: sum((page) => md.parse(page, {}).flatMap((token) => token.children ?? token).length),
    htmlBytes: sum((page) => Buffer.byteLength(html.get(page))),
    gzipBytes: sum((page) => gzipSync(html.get(page)).length),
  }
}

/** The bytes that one pass allocates, which is steadier than the size of the heap. */
function allocated() {
  const profiler = new GCProfiler()
  profiler.start()
  const before = getHeapStatistics().used_heap_size
  time({ duration: 0 })
  const after = getHeapStatistics().used_heap_size
  const used = ({ heapStatistics }) => heapStatistics.usedHeapSize
  const collections = profiler.stop().statistics
  return collections.reduce((sum, gc) => sum + used(gc.beforeGC) - used(gc.afterGC), after - before)
}

const REQUESTS = { setUp, time, describe, allocated }
process.on('message', async ([name, argument]) => {
  process.send([await REQUESTS[name](argument)])
})
