// The README's install steps, run as they are written.
import { execSync } from 'node:child_process'
import { cpSync, mkdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT, snippets, temporaryFolder, writeFiles } from './support/files.js'
import { gitIn } from './support/git.js'

const steps = snippets('README.md')
const [pack, fromTarball, fromGit] = [/npm pack/, /\.tgz/, /git\+/].map((pattern) =>
  steps.find((code) => pattern.test(code)),
)
const folder = temporaryFolder()
const clone = join(folder, 'markdown-it-bionic')
const env = { ...process.env, npm_config_prefer_offline: 'true', npm_config_audit: 'false' }
const sh = (script, cwd) => execSync(script, { cwd, env, encoding: 'utf8', stdio: 'pipe' })

test.before(() => {
  const filter = (path) => !/^(node_modules|dist|out|\.git)$/.test(basename(path))
  cpSync(ROOT, clone, { recursive: true, filter })
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'All']]) gitIn(clone)(...args)
})

function checkInstall(name, script) {
  const site = join(folder, name)
  mkdirSync(site)
  const example = steps.find((code) => code.includes('console.log'))
  writeFiles(site, { 'package.json': '{}', 'example.mjs': example, 'post.md': 'Reading' })
  sh(script, site)
  assert.is(`// ${sh('node example.mjs', site)}`, example.slice(example.lastIndexOf('// ')))
  assert.match(sh('npx --no -- markdown-it-bionic post.md', site), '>Readi</strong>ng')
}

test('from a git URL', () => checkInstall('from-git', fromGit))

test("from a clone's tarball", () => {
  sh(pack, clone)
  checkInstall('from-tarball', fromTarball)
})

test.run()
