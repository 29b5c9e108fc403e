// docs/benchmark.md gives the method.
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { PATHOLOGICAL } from '../fixtures/pathological.js'
import { compare, growth, limits } from './measure.js'
import { formatResults } from './tables.js'
import { WORKLOADS, fileWorkload } from './workloads.js'

const USAGE =
  'Usage: npm run bench -- [files] [--json] [--only files|growth|reader|chat|sites|hook] [--length N]'
const VERSIONS = [14, 15]

function readArguments() {
  try {
    const options = {
      json: { type: 'boolean' },
      only: { type: 'string' },
      length: { type: 'string', default: '200000' },
    }
    const { values, positionals } = parseArgs({ options, allowPositionals: true })
    if (![undefined, 'files', 'growth', 'reader', 'chat', 'sites', 'hook'].includes(values.only))
      throw new Error('Unknown --only')
    if (!(values.length >= 1000)) throw new Error('--length must be a number from 1000')
    return { ...values, length: Number(values.length), files: positionals.map(fileWorkload) }
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`)
    process.exit(2)
  }
}

const { json, only, length, files } = readArguments()
const processors = `${cpus().length} × ${cpus()[0]?.model}`
const machine = `Node.js ${process.versions.node}, ${process.platform}, ${processors}`
const results = {
  machine,
  comparisons: [],
  limits: [],
  growth: [],
  reader: [],
  chat: [],
  sites: [],
  hook: [],
}

for (const workload of only ? files : [...WORKLOADS, ...files]) {
  console.error(`Measuring ${workload.name}`)
  for (const version of VERSIONS) results.comparisons.push(await compare(workload, version))
}
if (!only) {
  console.error('Measuring opting out and a long post')
  for (const version of VERSIONS) results.limits.push(await limits(version))
}
if (!only || only === 'growth') {
  console.error('Measuring growth')
  for (const name of Object.keys(PATHOLOGICAL)) results.growth.push(await growth(name, length))
}
if (only === 'reader') results.reader = await (await import('./reader.js')).measureReader()
if (only === 'chat') results.chat = await (await import('./chat.js')).measureChat()
if (only === 'sites') results.sites = (await import('./sites.js')).measureSites()
if (only === 'hook') results.hook = (await import('./hook.js')).measureHook()
console.log(json ? JSON.stringify(results, null, 2) : formatResults(results).trimEnd())
