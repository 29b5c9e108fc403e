import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { causeOf } from '../../common/problems.js'

/** A rename is all or nothing, so a full disk or a Ctrl-C leaves no half of a page. */
export function writeWhole(path: string, content: string): void {
  const draft = resolve(dirname(path), `.bionic-${process.pid}.tmp`)
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(draft, content)
    renameSync(draft, path)
  } catch (error) {
    if (existsSync(draft)) rmSync(draft)
    throw new Error(`cannot write ${path}: ${causeOf(error)}`, { cause: error })
  }
}
