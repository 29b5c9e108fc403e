import { spawnSync } from 'node:child_process'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT } from '../support/files.js'

test('a block takes linear time, whatever is repeated in it', () => {
  // Quadratic code takes many seconds for one such source. The limit measures no speed.
  const script = `import MarkdownIt from 'markdown-it'
    import frontMatter, { FrontMatterError } from 'markdown-it-bionic/front-matter'
    const md = new MarkdownIt().use(frontMatter)
    md.core.ruler.disable('block')
    for (const fence of ['+++\\n', '---\\n', '---\\n---\\n', ''])
      for (const start of ['', '[', '{', 'a', 'a: 1\\n', 'a: 1\\nb', 'a: "'])
        for (const unit of [' ', '\\n', ' \\n', '[', '"', 'a ', '/*', '- ', '\\n#', '*', '<!--'])
          try {
            md.render(fence + start + unit.repeat(99_000 / unit.length) + '!\\n' + fence)
          } catch (error) {
            if (!(error instanceof FrontMatterError)) throw error
          }`
  const options = { cwd: ROOT, encoding: 'utf8', timeout: 30_000 }
  const args = ['--input-type=module', '-e', script]
  const { error, status, stderr } = spawnSync(process.execPath, args, options)
  assert.equal([error?.code, status, stderr], [undefined, 0, ''])
})

test.run()
