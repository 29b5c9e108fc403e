import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fail } from '../../common/checks.js'
import { isWithin, realPath } from '../../common/paths.js'
import type { AssetFile } from './assets.js'

export function writeAssets(files: AssetFile[], outputFolder: string): void {
  // Every page may have been written elsewhere, by its permalink.
  if (!existsSync(outputFolder)) return
  for (const { path, data } of files) {
    const file = join(outputFolder, path)
    if (!isWithin(realpathSync(outputFolder), realPath(file))) {
      fail(`assets would write ${path} outside the output folder, through a link`)
    }
    if (!existsSync(file)) {
      mkdirSync(dirname(file), { recursive: true })
      writeFileSync(file, data, { flag: 'wx' })
    } else if (readFileSync(file, 'utf8') !== data) {
      console.warn(
        `markdown-it-bionic: assets leaves ${file} as it is, since someone else wrote it`,
      )
    }
  }
}
