import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { importSource } from '../support/source.js'

const { decide } = await importSource('cli/decide.ts')

const POSTS = ['present', 'deleted', 'gone', 'unknown']

// What happens to each kind of file, for each state of its post.
// prettier-ignore
const TABLE = [
  ['an untouched page',              'intact',            'looksOurs',                       'write  remove remove keep'],
  ['a current page',                 'intact',            'looksOurs isKnownText isCurrent', 'keep   remove remove keep'],
  ['an edited page',                 'edited',            'looksOurs isAsCommitted',         'write  keep   keep   keep'],
  ['a copy of a page',               'copied',            'looksOurs isAsCommitted',         'write  keep   keep   keep'],
  ['an edited copy',                 'copied and edited', 'looksOurs isAsCommitted',         'refuse keep   keep   keep'],
  ['a fragment that the memo knows', 'none',              'isKnownText',                     'write  remove remove keep'],
  ['an old page, as committed',      'none',              'looksOurs isAsCommitted',         'write  remove keep   keep'],
  ['an old page, changed since',     'none',              'looksOurs',                       'write  keep   keep   keep'],
  ["someone's own file",             'none',              'isAsCommitted',                   'refuse refuse keep   keep'],
  ['the same with --force',          'none',              'force',                           'write  remove keep   keep'],
  ['an edited page with --force',    'edited',            'looksOurs force',                 'write  remove keep   keep'],
]

for (const [file, seal, flags, actions] of TABLE) {
  test(file, () => {
    const facts = Object.fromEntries(flags.split(' ').map((flag) => [flag, true]))
    assert.equal(
      POSTS.map((post) => decide({ ...facts, seal, post })),
      actions.split(/ +/),
    )
  })
}

test.run()
