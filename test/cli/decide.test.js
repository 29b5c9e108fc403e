import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { importSource } from '../support/source.js'

const { decide, fateOfPost } = await importSource('cli/ownership/decide.ts')

const toFacts = (names) => Object.fromEntries(names.split(' ').map((name) => [name, true]))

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
    assert.equal(
      POSTS.map((post) => decide({ ...toFacts(flags), post })),
      actions.split(/ +/),
    )
  })
}

const LAST = 'noPostIsLeft isPublished'

// prettier-ignore
const FATES = [
  ['git rm of one post',             'isPublished isDeletedNow',                    'deleted'],
  ['a post moved to drafts',         'isPublished isDeletedNow isStagedElsewhere',  'deleted'],
  ['a post deleted around the hook', 'isPublished',                                 'gone'],
  ['posts become a submodule',       'isPublished isDeletedNow isBehindLink',       'unknown'],
  ['git rm -r posts',                `${LAST} isDeletedNow`,                        'deleted'],
  ['the same, around the hook',      `${LAST} wasConvertedHere`,                    'gone'],
  ['git rm -r --cached posts',       `${LAST} isDeletedNow isOnDisk`,               'unknown'],
  ['git mv posts content',           `${LAST} isDeletedNow isStagedElsewhere`,      'unknown'],
  ['a clone that tracks no posts',   LAST,                                          'unknown'],
  ['a first draft that is given up', 'noPostIsLeft isStagedElsewhere',              'gone'],
]

for (const [change, facts, fate] of FATES) {
  test(change, () => assert.is(fateOfPost(toFacts(facts)), fate))
}

test.run()
