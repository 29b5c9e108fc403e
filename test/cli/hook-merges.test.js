// How pages merge. Git is the oracle.
import { spawnSync } from 'node:child_process'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { HOOK, OWN, assertMatches, run } from '../support/blog.js'
import { read, snippets, writeFiles } from '../support/files.js'
import { around, clone, repository, setHook, withBuiltCommand } from '../support/git.js'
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

test("so is one that has brought in another page's label", () => {
  const { cwd, git } = repository({ 'posts/a.md': 'First', 'posts/z.md': 'Stays', ...OWN })
  setHook(cwd, HOOK)
  git('commit', '-m', 'First')
  // Pages are mostly their head, so git takes each new one for the deleted one, renamed.
  for (const name of ['theirs', 'ours']) {
    git('checkout', '-b', name, name === 'ours' ? 'HEAD^' : 'HEAD')
    git('rm', 'posts/a.md')
    writeFiles(cwd, { [`posts/${name}.md`]: name })
    git('add', 'posts')
    git('commit', '-m', name)
  }
  assert.throws(() => git('merge', 'theirs'))
  assert.match(read(cwd, 'site/theirs.html'), /^<<<<<<<.*\n.*content="ours.html"/m)
  assert.is(run(cwd).stderr, 'Wrote 2 pages to site\n')
  git('add', '-u')
  git('commit', '-m', 'Merge')
  assertMatches(git)
})

test('and one that has only the label from before a rename', () => {
  const { cwd, git } = repository({ 'posts/a.md': 'First', 'posts/z.md': 'Stays' })
  const page = (text) => ({ 'site/b.html': read(cwd, 'site/z.html').replace('Sta', text) })
  run(cwd)
  git('mv', 'posts/a.md', 'posts/b.md')
  writeFiles(cwd, page('First'))
  git('add', '.')
  around(git)
  for (const name of ['theirs', 'ours']) {
    git('checkout', '-b', name, name === 'ours' ? 'HEAD^' : 'HEAD')
    writeFiles(cwd, page(name))
    around(git)
  }
  assert.throws(() => git('merge', 'theirs'))
  assert.is(run(cwd).stderr, 'Wrote site/b.html, removed 1\n')
})

test('the line for CI finds a page that a clean merge has left stale', () => {
  const post = (first, last) => ({ 'posts/a.md': `${first}\n\nBetween\n\n${last}\n` })
  const { cwd, git } = repository(post('$x$', 'None'))
  setHook(cwd, HOOK)
  git('commit', '-m', 'First')
  git('checkout', '-b', 'theirs')
  writeFiles(cwd, post('None', 'None'))
  git('commit', '-am', 'Remove the only formula')
  git('checkout', '-')
  writeFiles(cwd, post('$x$', '$y$'))
  git('commit', '-am', 'Add one')
  const script = withBuiltCommand(
    snippets('docs/command.md').find((code) => /--exit-code/.test(code)),
  )
  const check = () => spawnSync('sh', ['-c', script], { cwd: clone(git), encoding: 'utf8' })
  assert.is(check().status, 0)
  git('merge', 'theirs')
  const { status, stdout } = check()
  assert.equal([status, stdout], [1, 'site/a.html\n'])
})

test.run()
