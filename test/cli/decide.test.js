import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { importSource } from '../support/source.js'

const { decide } = await importSource('cli/ownership/decide.ts')

const POSTS = ['present', 'deleted', 'gone', 'unknown']

// What happens to each kind of file, for each state of its post.
// prettier-ignore
const TABLE = [
  ['an untouched page',              'looksOurs isAsCommitted',              'write  remove remove keep'],
  ['a current page',                 'looksOurs isKnownText isCurrent',      'keep   remove remove keep'],
  ['a page that has changed since',  'looksOurs',                            'write  keep   keep   keep'],
  ['a page with a committed edit',   'looksOurs isAsCommitted hasCommittedEdit',  'write  keep   keep   keep'],
  ['an edited copy',                 'looksOurs isAsCommitted isEditedCopy', 'refuse keep   keep   keep'],
  ['a fragment that the memo knows', 'isKnownText',                          'write  remove remove keep'],
  ["someone's own file",             'isAsCommitted',                        'refuse refuse keep   keep'],
  ['the same with --force',          'force',                                'write  remove keep   keep'],
  ['an edited page with --force',    'looksOurs force',                      'write  remove keep   keep'],
]

for (const [file, flags, actions] of TABLE) {
  test(file, () => {
    const facts = Object.fromEntries(flags.split(' ').map((flag) => [flag, true]))
    assert.equal(
      POSTS.map((post) => decide({ ...facts, post })),
      actions.split(/ +/),
    )
  })
}

test.run()
