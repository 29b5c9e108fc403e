import { fork } from 'node:child_process'
import { PATHOLOGICAL, sourceOf } from '../fixtures/pathological.js'
import { LONG_POST, POST } from './workloads.js'

const WARM_UP = 500
const ROUND = 100
const ROUNDS = 9

/** Starts a process for each set-up, and gives `use` a function for each that sends it a request. */
async function withProcesses(setUps, use) {
  const children = setUps.map(() => fork(new URL('contender.js', import.meta.url)))
  const askers = children.map(
    (child) =>
      (...request) =>
        new Promise((resolve, reject) => {
          const fail = () => reject(new Error('A contender stopped; its error is above'))
          child.once('exit', fail).once('message', ([answer]) => {
            child.off('exit', fail)
            resolve(answer)
          })
          child.send(request)
        }),
  )
  try {
    await Promise.all(askers.map((ask, index) => ask('setUp', setUps[index])))
    return await use(askers)
  } finally {
    for (const child of children) child.kill()
  }
}

/** Times one process at a time, in an order that turns round, so that drift hits all alike. */
async function alternate(askers, rounds = ROUNDS, duration = ROUND) {
  const times = askers.map(() => [])
  const order = [...askers.keys()]
  for (const ask of askers) await ask('time', { duration: WARM_UP })
  for (let round = 0; round < rounds; round++) {
    for (const index of order.reverse())
      times[index].push(await askers[index]('time', { duration }))
  }
  return times
}

function spread(values) {
  const sorted = values.toSorted((a, b) => a - b)
  const at = (share) => sorted[Math.round(share * (sorted.length - 1))]
  return { median: at(0.5), low: at(0.25), high: at(0.75) }
}

const ratios = (above, below) => above.map((value, round) => value / below[round])

export function compare(workload, version) {
  const names = ['plain', 'bionic', 'text-vide']
  const text = workload.pages.join('\n')
  const bytes = Buffer.byteLength(text)
  const words = text.match(/\p{L}[\p{L}\p{M}\p{Nd}]*/gu)?.length ?? 0

  return withProcesses(
    names.map((contender) => ({ contender, version, workload })),
    async (askers) => {
      const times = await alternate(askers)
      const [plain, bionic, rival] = times
      const sizes = await Promise.all(askers.map((ask) => ask('describe')))
      const rates = (milliseconds, { tokens }) => ({
        milliseconds,
        tokensPerSecond: (tokens / milliseconds) * 1000,
        wordsPerSecond: (words / milliseconds) * 1000,
        megabytesPerSecond: bytes / milliseconds / 1000,
      })
      const whole = (index) => ({
        ...rates(spread(times[index]).median, sizes[index]),
        ...sizes[index],
      })
      return {
        workload: workload.name,
        version,
        bytes,
        words,
        timesFasterThanTextVide: spread(ratios(rival, bionic)),
        timesPlainTime: spread(ratios(bionic, plain)),
        render: Object.fromEntries(names.map((name, index) => [name, whole(index)])),
        rule: rates(await askers[1]('time', { duration: 3 * ROUND, step: 'rule' }), sizes[1]),
      }
    },
  )
}

export async function limits(version) {
  // Two processes of the same code differ by more than the cost in question, so take several pairs.
  const pair = ['opted out', 'plain'].map((contender) => ({ contender, version, workload: POST }))
  const samples = []
  for (let count = 0; count < 4; count++) {
    samples.push(...ratios(...(await withProcesses(pair, (askers) => alternate(askers, 16, 20)))))
  }
  const long = { contender: 'bionic', version, workload: LONG_POST }
  const { peakMemory } = await withProcesses([long], async ([ask]) => {
    await ask('time', { duration: 0 })
    return ask('describe')
  })
  return { version, optedOutTime: spread(samples), longPostPeakMemory: peakMemory }
}

export async function growth(name, version) {
  const { segment, before } = PATHOLOGICAL[name]
  // Front matter ends at its own limit.
  const frontMatter = before?.startsWith('---')
  const lengths = frontMatter ? [9_000, 90_000] : [20_000, 200_000]
  const setUps = lengths.map((length) => {
    const pages = [sourceOf(PATHOLOGICAL[name], length)]
    return { contender: 'bionic', version, workload: { pages, options: { segment }, frontMatter } }
  })
  return withProcesses(setUps, async (askers) => {
    const costs = []
    for (const ask of askers) {
      await ask('time', { duration: 2 * ROUND })
      costs.push([await ask('time', { duration: 2 * ROUND }), await ask('allocated')])
    }
    const [time, memory] = ratios(costs[1], costs[0])
    return { input: name, version, lengths, milliseconds: costs[1][0], time, memory }
  })
}
