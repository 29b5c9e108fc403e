import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { ROOT, temporaryFolder, writeFiles } from './files.js'

/** A project that has this package and the packages of `tools`: a copy of `fixture`, plus `files`. */
export function project(files = {}, fixture = undefined, tools = ROOT) {
  const folder = temporaryFolder({ 'package.json': '{ "type": "module" }' })
  const isOutput = (path) => /[\\/](_site|dist|cache)$/.test(path)
  const options = { recursive: true, filter: (path) => !isOutput(path) }
  if (fixture) cpSync(join(ROOT, 'fixtures', fixture), folder, options)
  writeFiles(folder, files)

  const link = (target, name) => symlinkSync(target, join(folder, 'node_modules', name), 'junction')
  mkdirSync(join(folder, 'node_modules'))
  link(ROOT, 'markdown-it-bionic')
  for (const name of readdirSync(join(tools, 'node_modules'))) {
    if (!name.startsWith('.')) link(join(tools, 'node_modules', name), name)
  }
  return folder
}

const VITEPRESS = join(ROOT, 'node_modules/vitepress/bin/vitepress.js')
export const ELEVENTY = join(ROOT, 'node_modules/@11ty/eleventy/cmd.cjs')

export const node = (cwd, ...args) =>
  execFileSync(process.execPath, args, { cwd, encoding: 'utf8', stdio: 'pipe' })

/** The program for hosts that need a newer Node.js than this package does. */
export function node22() {
  const program = process.env.SLIDEV_NODE_PATH ?? process.execPath
  const version = execFileSync(program, ['-p', 'process.versions.node'], { encoding: 'utf8' })
  if (parseInt(version) < 22) {
    throw new Error('This host needs Node.js 22 or later. Set SLIDEV_NODE_PATH.')
  }
  return program
}

/** Each returns the folder of the built site. */
export function buildVitePress(folder) {
  node(folder, VITEPRESS, 'build')
  return join(folder, '.vitepress/dist')
}

export function buildEleventy(folder) {
  node(folder, ELEVENTY)
  return join(folder, '_site')
}

/** Calls `work` with the address of VitePress's development server for `folder`. */
export const withDevServer = (folder, work) =>
  withServer(folder, [VITEPRESS, 'dev', '--host', '127.0.0.1'], work)

/** The same for any server that Node.js starts with `args`, and that prints its address. */
export async function withServer(folder, args, work, program = process.execPath) {
  const server = spawn(program, args, {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  try {
    let output = ''
    const address = await new Promise((resolve, reject) => {
      server.on('exit', () => reject(new Error(output)))
      for (const stream of [server.stdout, server.stderr]) {
        stream.on('data', (chunk) => {
          output = stripVTControlCharacters(output + chunk)
          const match = output.match(/http:\/\/[\w.]+:\d+(?=\/\S*\s)/)
          if (match) resolve(match[0])
        })
      }
    })
    await work(address)
  } finally {
    server.kill()
  }
}

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  return port
}
