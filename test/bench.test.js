// Checks what the benchmark reports, never how fast anything is.
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { formatResults } from '../bench/tables.js'
import { ROOT, temporaryFolder } from './support/files.js'
import { node } from './support/sites.js'

test('measures a given file, with the same tags from both contenders', () => {
  const file = join(temporaryFolder({ 'own.md': 'Three plain words' }), 'own.md')
  const results = JSON.parse(node(ROOT, 'bench/run.js', '--json', '--only', 'files', file))
  assert.equal(
    results.comparisons.map(({ version }) => version),
    [14, 15],
  )
  for (const { words, bytes, render } of results.comparisons) {
    assert.equal([words, bytes, render.plain.tokens, render.bionic.tokens], [3, 17, 4, 15])
    assert.equal(
      Object.values(render).map(({ htmlBytes }) => htmlBytes),
      [25, 121, 121],
    )
  }
  assert.match(formatResults(results), /^\| own.md +\| 15 +\| 0.017 \|/m)
})

test.run()
