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
    md.use(await load('markdown-it-bionic'), { maxLength: Infinity, ...workload.options })
    if (workload.frontMatter) md.use(await load('markdown-it-bionic/front-matter'))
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
  time({ duration: 0 })
  const peakMemory = process.resourceUsage().maxRSS * 1024
  const blocks = pages.flatMap((page) => md.parse(page, {}))
  const html = pages.map(render).join('')
  return {
    peakMemory,
    tokens: blocks.reduce((sum, block) => sum + 1 + (block.children?.length ?? 0), 0),
    htmlBytes: Buffer.byteLength(html),
    gzipBytes: gzipSync(html).length,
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

/**
 * Ratios of an opted-out page's time to that of markdown-it alone. Both run here, render by render:
 * two processes of the same code differ by more than the cost in question.
 */
function optedOut({ pairs }) {
  const parsers = [new md.constructor({ html: true }), md]
  const timeOf = (parser) => {
    render = (page) => parser.render(page, { bionic: false })
    return time({ duration: 0 })
  }
  const ratios = Array.from({ length: 2 * pairs }, (_, pair) => {
    const order = pair % 2 ? parsers : parsers.toReversed()
    const times = new Map(order.map((parser) => [parser, timeOf(parser)]))
    return times.get(md) / times.get(parsers[0])
  })
  // The first half is the warm-up.
  return ratios.slice(pairs)
}

const REQUESTS = { setUp, time, describe, allocated, optedOut }
process.on('message', async ([name, argument]) => {
  process.send([await REQUESTS[name](argument)])
})
