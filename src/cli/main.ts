import { UsageError, causeOf } from '../common/problems.js'
import { parseArguments, type Arguments } from './arguments.js'
import { FolderWriter } from './build/folder-writer.js'
import { planFolder, type FolderArguments } from './build/plan.js'
import { Report } from './build/report.js'
import { HELP } from './help.js'
import { createConverter } from './page/convert.js'
import { versionOf } from './page/version.js'
import { STANDARD_INPUT, fileSource, isFolder, type Source } from './site/sources.js'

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
  if (args.help) process.stdout.write(HELP)
  else if (args.version) process.stdout.write(`${versionOf('markdown-it-bionic')}\n`)
  else if (args.outDir) await writeFolder({ ...args, outDir: args.outDir }, report)
  else await printPage(args, report)
}

async function writeFolder(args: FolderArguments, report: Report): Promise<void> {
  const plan = planFolder(args, report)
  try {
    await new FolderWriter(plan, args, createConverter(args), report).run()
  } finally {
    plan.history?.git.blobs.close()
  }
}

async function printPage(args: Arguments, report: Report): Promise<void> {
  const source = singleSource(args)
  const convert = createConverter(args)
  try {
    const { html } = await convert(source, (problem) => report.warn(source.name, problem))
    process.stdout.write(html)
  } catch (error) {
    report.fail(source.name, error)
  }
}

function singleSource({ paths, staged }: Arguments): Source {
  if (staged) throw new UsageError('--staged needs --out-dir')
  if (paths.length > 1 || paths.some(isFolder)) {
    throw new UsageError('a folder, or more than one file, needs --out-dir')
  }
  if (!paths.length && process.stdin.isTTY) throw new UsageError('name a file, or pipe one in')
  if (paths.length && paths[0] !== '-') return fileSource(paths[0])
  return STANDARD_INPUT
}
