// What a commit through the hook costs, among few posts and among many.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { MEMOS } from '../test/support/blog.js'
import { command } from '../test/support/command.js'
import { writeFiles } from '../test/support/files.js'
import { repository } from '../test/support/git.js'
import { spread } from './measure.js'
import { SITE_PAGES } from './workloads.js'

const ROUNDS = 7
const PRINT_PEAK = `process.on('exit',()=>console.log(process.resourceUsage().maxRSS*1024))`

function commit({ cwd, git }, files) {
  writeFiles(cwd, files)
  git('add', 'posts')
  const env = { ...process.env, NODE_OPTIONS: `--import=data:text/javascript,${PRINT_PEAK}` }
  const start = performance.now()
  const { status, stdout, stderr } = command('--staged --add posts -o site', {
    cwd,
    env,
    timeout: 0,
  })
  const seconds = (performance.now() - start) / 1000
  if (status !== 0) throw new Error(stderr)
  git('-c', 'gc.auto=0', 'commit', '--quiet', '-m', 'Change')
  return { seconds, peak: Number(stdout) }
}

/** A fresh clone has no memo. Deleting a tenth of the posts should add little to its first commit. */
function deletionOverEdit(blog, posts) {
  const withNoMemo = (files) => {
    rmSync(join(blog.cwd, MEMOS), { recursive: true })
    return commit(blog, files).seconds
  }
  const edit = withNoMemo({ 'posts/0.md': 'Cloned' })
  for (let at = 1; at < posts; at += 10) rmSync(join(blog.cwd, `posts/${at}.md`))
  return withNoMemo({}) / edit
}

export function measureHook() {
  const blogs = [5, 500, 5000].map((posts) => {
    console.error(`Converting ${posts} posts`)
    const files = Array.from({ length: posts }, (_, at) => [
      `posts/${at}.md`,
      `${SITE_PAGES[at % SITE_PAGES.length]}\n[Next](${(at + 1) % posts}.md)`,
    ])
    const blog = repository({ 'README.md': '' })
    return { posts, blog, first: commit(blog, Object.fromEntries(files)), edits: [], additions: [] }
  })
  for (let round = 0; round < ROUNDS; round++) {
    for (const { blog, edits, additions } of blogs) {
      edits.push(commit(blog, { 'posts/0.md': `Changed ${round}` }).seconds)
      additions.push(commit(blog, { [`posts/new-${round}.md`]: 'New' }).seconds)
    }
  }
  const overFewest = (blog, kind) => spread(blog[kind].map((time, at) => time / blogs[0][kind][at]))
  return blogs.map((blog) => ({
    posts: blog.posts,
    first: blog.first,
    seconds: spread(blog.edits).median,
    edit: overFewest(blog, 'edits'),
    addition: overFewest(blog, 'additions'),
    deletion: deletionOverEdit(blog.blog, blog.posts),
  }))
}
