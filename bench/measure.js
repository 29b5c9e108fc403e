import { PATHOLOGICAL, sourceOf } from '../fixtures/pathological.js'
import { withProcesses } from './processes.js'
import { LONG_POST, POST } from './workloads.js'

const WARM_UP = 900
const ROUND = 30
const ROUNDS = 10

/** Each contender's times. One runs at a time, in an order that turns round, so drift hits all. */
async function alternate(askers) {
  const warm = []
  for (const ask of askers) warm.push(await ask('time', { duration: WARM_UP }))
  // On a long input, a round must hold several renders to get its share of garbage collection.
  const duration = Math.max(ROUND, Math.max(...warm) / 4)
  const times = askers.map(() => [])
  const order = [...askers.keys()]
  for (let round = 0; round < ROUNDS; round++) {
    for (const at of order.reverse()) times[at].push(await askers[at]('time', { duration }))
  }
  return times
}

/** Two processes of the same code can differ by a tenth, so close races are run in several. */
async function race(setUps, starts, finish) {
  const times = setUps.map(() => [])
  let last
  for (let start = 1; start <= starts; start++) {
    await withProcesses(setUps, async (askers) => {
      const results = await alternate(askers)
      results.forEach((result, at) => times[at].push(...result))
      if (start === starts) last = await finish(askers)
    })
  }
  return [times, last]
}

export function spread(values) {
  const sorted = values.toSorted((a, b) => a - b)
  const at = (share) => sorted[Math.round(share * (sorted.length - 1))]
  return { median: at(0.5), low: at(0.25), high: at(0.75) }
}

const ratios = (above, below) => above.map((value, round) => value / below[round])

export async function compare(workload, version) {
  const names = ['plain', 'bionic', 'text-vide']
  const setUps = names.map((contender) => ({ contender, version, workload }))
  const text = workload.pages.join('\n')
  const bytes = Buffer.byteLength(text)
  const words = text.match(/\p{L}[\p{L}\p{M}\p{Nd}]*/gu)?.length ?? 0

  const starts = workload.starts ?? 1
  const [times, [sizes, ruleTime]] = await race(setUps, starts, async (askers) => [
    await Promise.all(askers.map((ask) => ask('describe'))),
    await askers[1]('time', { duration: 5 * ROUND, step: 'rule' }),
  ])
  const rates = (milliseconds, { tokens }) => ({
    milliseconds,
    tokensPerSecond: (tokens / milliseconds) * 1000,
    wordsPerSecond: (words / milliseconds) * 1000,
    megabytesPerSecond: bytes / milliseconds / 1000,
  })
  const whole = (at) => ({ ...rates(spread(times[at]).median, sizes[at]), ...sizes[at] })
  const [plain, bionic, rival] = times
  return {
    workload: workload.name,
    version,
    bytes,
    words,
    timesFasterThanTextVide: spread(ratios(rival, bionic)),
    timesPlainTime: spread(ratios(bionic, plain)),
    render: Object.fromEntries(names.map((name, at) => [name, whole(at)])),
    rule: rates(ruleTime, sizes[1]),
  }
}

export async function limits(version) {
  const askOnce = (workload, ...request) =>
    withProcesses([{ contender: 'bionic', version, workload }], ([ask]) => ask(...request))
  return {
    version,
    optedOutTime: spread(await askOnce(POST, 'optedOut', { pairs: 1500 })),
    longPostPeakMemory: (await askOnce(LONG_POST, 'describe')).peakMemory,
  }
}

/** The cost of a pathological input of `length` characters, over that of one a tenth as long. */
export function growth(name, length) {
  const { segment, longest = Infinity } = PATHOLOGICAL[name]
  const lengths = [0.1, 1].map((share) => share * Math.min(length, longest))
  const [small, large] = lengths.map((length) => {
    const pages = [sourceOf(PATHOLOGICAL[name], length)]
    const workload = { pages, options: { segment }, frontMatter: true }
    return { contender: 'bionic', version: 15, workload }
  })
  return withProcesses([small], async ([ask]) => {
    const cost = async () => [await ask('allocated'), await ask('time', { duration: 3 * ROUND })]
    await ask('time', { duration: WARM_UP / 4 })
    const before = await cost()
    await ask('setUp', large)
    const after = await cost()
    const [memory, time] = ratios(after, before)
    return { input: name, lengths, milliseconds: after[1], time, memory }
  })
}
