import { existsSync, mkdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { parseArguments, type Arguments } from './arguments.js'
import { createConverter } from './convert.js'
import { writeFolder, type Plan } from './folder.js'
import { HELP } from './help.js'
import { createLayout, realPath } from './files/layout.js'
import { UsageError, causeOf } from '../common/problems.js'
import { Report } from './report.js'
import { fileSource, findSources, isFolder, type Source } from './files/sources.js'
import { readIndex } from './files/staged.js'

/** Runs the command and returns its exit status. */
export async function main(args: string[]): Promise<number> {
  const report = new Report()
  process.stderr.on('error', () => {})
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early.
    if (error.code !== 'EPIPE') report.fail('standard output', error)
    process.exit(report.failures ? 1 : 0)
  })

  try {
    await run(parseArguments(args), report)
    return report.failures ? 1 : 0
  } catch (error) {
    report.say(`markdown-it-bionic: ${causeOf(error)}`)
    if (!(error instanceof UsageError)) return 1
    report.say('Run markdown-it-bionic --help for usage.')
    return 2
  }
}

async function run(args: Arguments, report: Report): Promise<void> {
  if (args.help) return void process.stdout.write(HELP)
  if (args.version) return void process.stdout.write(`${ownVersion()}\n`)

  const convert = createConverter(args, report)
  if (args.outDir) return writeFolder(planFolder(args, args.outDir, report), convert, report)
  const source = singleSource(args)
  await convert(source).then(
    (html) => process.stdout.write(html),
    (error) => report.fail(source.name, error),
  )
}

function singleSource({ paths, staged }: Arguments): Source {
  if (staged) throw new UsageError('--staged needs --out-dir')
  if (paths.length > 1 || paths.some(isFolder)) {
    throw new UsageError('a folder, or more than one file, needs --out-dir')
  }
  if (!paths.length && process.stdin.isTTY) throw new UsageError('name a file, or pipe one in')
  if (paths.length && paths[0] !== '-') return fileSource(paths[0])
  return { path: resolve('Untitled'), name: '<stdin>', open: () => process.stdin }
}

function planFolder({ paths, staged }: Arguments, outDir: string, report: Report): Plan {
  if (paths.includes('-') || !(paths.length || staged)) {
    throw new UsageError('--out-dir needs files or folders, not standard input')
  }
  if (existsSync(outDir) && !isFolder(outDir)) {
    throw new UsageError(`--out-dir must be a folder, and ${outDir} is a file`)
  }
  if (!staged) {
    const sources = findSources(paths, (name, error) => report.fail(name, error))
    return { outDir, layout: createLayout(paths, outDir), sources }
  }

  const index = readIndex()
  // Git names files by their real paths.
  const layout = createLayout((paths.length ? paths : ['.']).map(realPath), outDir)
  const sources = index.sources.filter(({ path }) => layout(path))
  const changed = index.changed.filter((path) => layout(path))
  // No failure: git removes a folder with its last post, and later commits must still pass.
  for (const path of paths.filter((path) => !changed.length && !existsSync(path))) {
    report.warn(path, new Error('no such file or directory'))
  }
  // So that a hook's `git add` always finds it.
  mkdirSync(outDir, { recursive: true })
  return { outDir, layout, sources, changed }
}

function ownVersion(): string {
  const load = createRequire(import.meta.url)
  return (load('markdown-it-bionic/package.json') as { version: string }).version
}
