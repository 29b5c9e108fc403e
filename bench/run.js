// npm run bench -- [--json] [--only] [files]. docs/benchmark.md gives the method.
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { PATHOLOGICAL } from '../fixtures/pathological.js'
import { compare, growth, limits } from './measure.js'
import { formatResults } from './tables.js'
import { WORKLOADS, fileWorkload } from './workloads.js'

const VERSIONS = [14, 15]

function readArguments() {
  try {
    const options = { json: { type: 'boolean' }, only: { type: 'boolean' } }
    const { values, positionals } = parseArgs({ options, allowPositionals: true })
    return { ...values, files: positionals.map(fileWorkload) }
  } catch (error) {
    console.error(`${error.message}\nUsage: npm run bench -- [--json] [--only] [files]`)
    process.exit(2)
  }
}

const { json, only, files } = readArguments()
const results = {
  machine: `Node.js ${process.versions.node}, ${process.platform}, ${cpus().length} × ${cpus()[0]?.model}`,
  comparisons: [],
  limits: [],
  growth: [],
}

for (const workload of only ? files : [...WORKLOADS, ...files]) {
  console.error(`Measuring ${workload.name}`)
  for (const version of VERSIONS) results.comparisons.push(await compare(workload, version))
}
if (!only) {
  console.error('Measuring limits and growth')
  for (const version of VERSIONS) results.limits.push(await limits(version))
  for (const name of Object.keys(PATHOLOGICAL)) results.growth.push(await growth(name, 15))
}
console.log(json ? JSON.stringify(results, null, 2) : formatResults(results).trimEnd())
