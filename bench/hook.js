// What a commit through the hook costs, beside converting the same posts by hand.
import { command } from '../test/support/command.js'
import { writeFiles } from '../test/support/files.js'
import { repository } from '../test/support/git.js'
import { SITE_PAGES } from './workloads.js'

const PRINT_PEAK = `process.on('exit',()=>console.log(process.resourceUsage().maxRSS*1024))`

function measure(args, cwd) {
  const env = { ...process.env, NODE_OPTIONS: `--import=data:text/javascript,${PRINT_PEAK}` }
  const start = performance.now()
  const { status, stdout, stderr } = command(args, { cwd, env, timeout: 0 })
  if (status !== 0) throw new Error(stderr)
  return { seconds: (performance.now() - start) / 1000, peak: Number(stdout) }
}

export function measureHook() {
  return [500, 5000].map((posts) => {
    console.error(`Measuring ${posts} posts`)
    const files = Array.from({ length: posts }, (_, at) => [
      `posts/${at}.md`,
      `${SITE_PAGES[at % SITE_PAGES.length]}\n${at}`,
    ])
    const { cwd, git } = repository(Object.fromEntries(files))
    const all = measure('posts -o by-hand', cwd)
    const first = measure('--staged --add posts -o site', cwd)
    git('commit', '-m', 'First')
    writeFiles(cwd, { 'posts/0.md': 'Changed' })
    git('add', 'posts')
    return { posts, all, first, later: measure('--staged --add posts -o site', cwd) }
  })
}
