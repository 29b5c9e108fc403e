// Pages merge as their posts do. Git is the oracle.
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { HOOK, OWN, assertMatches, run } from '../support/blog.js'
import { writeFiles } from '../support/files.js'
import { repository, setHook } from '../support/git.js'
import { RUNS } from '../support/random.js'

const BLOCKS = [
  (word) => `---\ntitle: ${word} title`,
  (word) => `description: ${word} words\n---`,
  (word) => `## ${word} heading`,
  (word) => `${word} paragraph.`,
  (word) => `Right after it, ${word} [link](deep/b.md).`,
  (word) => `- ${word} item\n- Another`,
  (word) => `> ${word} quote`,
  (word) => `\`\`\`\n${word} code\n\`\`\``,
  // Each side needs a font that the page did not have.
  (word) => `${word} $${word === 'Ours' ? '\\mathbb R' : 'x'}$`,
  (word) => `${word} $y ${word === 'Theirs' ? '\\sum' : ''} z$`,
]

/** `edits` says for each block who has changed it, if anyone. */
function postWith(edits, ...editors) {
  const blocks = BLOCKS.map((block, at) => block(editors.includes(edits[at]) ? edits[at] : 'First'))
  return { 'posts/a.md': `${blocks.join('\n\n')}\n` }
}

/** Each joins `theirs` and `ours` in its way. The post then has the edits of `left`. */
const JOINS = {
  merge: { args: ['merge', 'theirs'], left: ['Ours', 'Theirs'] },
  rebase: { args: ['rebase', 'theirs'], left: ['Ours', 'Theirs'] },
  revert: { args: ['revert', 'theirs'], left: ['Ours'] },
}

function joinEdits(how, edits, flags) {
  const { cwd, git } = repository({ ...postWith(edits), 'posts/deep/b.md': 'Other', ...OWN })
  function commit(...editors) {
    writeFiles(cwd, postWith(edits, ...editors))
    git('commit', '--allow-empty', '-am', `Edit by ${editors}`)
  }
  setHook(cwd, HOOK.replace('--add', `--add ${flags}`))
  commit()
  git('checkout', '-b', 'theirs')
  commit('Theirs')
  git('checkout', '-b', 'ours', how === 'revert' ? 'HEAD' : 'HEAD^')
  // This branch calls the command from another folder.
  setHook(cwd, `#!/bin/sh\ncd posts && npx markdown-it-bionic --staged --add . -o ../site ${flags}`)
  commit('Ours', how === 'revert' && 'Theirs')

  git(...JOINS[how].args)
  assert.is(git('show', 'HEAD:posts/a.md'), postWith(edits, ...JOINS[how].left)['posts/a.md'])
  git('commit', '--allow-empty', '-m', 'Next')
  assertMatches(git, flags)
}

test('where the blocks of a post merge, so does its page', () => {
  const edits = fc
    .array(fc.constantFrom('Ours', 'Theirs', ''), {
      minLength: BLOCKS.length,
      maxLength: BLOCKS.length,
    })
    .filter((names) => names.includes('Ours') && names.includes('Theirs'))
  const property = fc.property(
    fc.constantFrom(...Object.keys(JOINS)),
    edits,
    fc.constantFrom('', '--fragment'),
    joinEdits,
  )
  const inTurn = BLOCKS.map((_, at) => (at % 2 ? 'Ours' : 'Theirs'))
  const examples = [
    ['merge', inTurn, ''],
    ['rebase', inTurn, '--fragment'],
    // The title and the first block, which are neighbours only on the page.
    ['revert', ['Theirs', '', ...inTurn.slice(1)], ''],
  ]
  fc.assert(property, {
    ...RUNS,
    numRuns: examples.length + RUNS.numRuns / 500,
    examples,
    endOnFailure: true,
  })
})

test("a conflict in a page is mended by the hook's command", () => {
  for (const flags of ['', '--fragment --opt-in']) {
    const { cwd, git } = repository({ 'posts/a.md': 'First', ...OWN })
    setHook(cwd, HOOK.replace('--add', `--add ${flags}`))
    git('commit', '-m', 'First')
    for (const name of ['theirs', 'ours']) {
      git('checkout', '-b', name, name === 'ours' ? 'HEAD^' : 'HEAD')
      writeFiles(cwd, { 'posts/a.md': name })
      git('commit', '-am', name)
    }
    assert.throws(() => git('rebase', 'theirs'), /could not apply/)
    writeFiles(cwd, { 'posts/a.md': 'Both' })
    git('add', 'posts')
    run(cwd, `posts -o site ${flags}`)
    git('-c', 'core.editor=true', 'rebase', '--continue')
    assertMatches(git, flags)
  }
})

test.run()
