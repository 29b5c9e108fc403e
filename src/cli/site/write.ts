import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { causeOf } from '../../common/problems.js'

/** A rename is all or nothing, so a full disk or a Ctrl-C leaves no half of a page. */
export function writeWhole(path: string, content: string): void {
  const temporary = resolve(dirname(path), `.bionic-${process.pid}.tmp`)
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(temporary, content)
    renameSync(temporary, path)
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary)
    throw new Error(`cannot write ${path}: ${causeOf(error)}`, { cause: error })
  }
}
