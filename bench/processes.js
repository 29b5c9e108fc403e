import { fork, spawnSync } from 'node:child_process'

/** Starts a process for each set-up, and gives `use` a function for each that sends it a request. */
export async function withProcesses(setUps, use) {
  const children = setUps.map(() => fork(new URL('contender.js', import.meta.url)))
  const askers = children.map((child) => (name, argument) => ask(child, name, argument))
  try {
    await Promise.all(askers.map((ask, index) => ask('setUp', setUps[index])))
    children.forEach(pinMainThread)
    return await use(askers)
  } finally {
    for (const child of children) child.kill()
  }
}

function ask(child, name, argument) {
  return new Promise((resolve, reject) => {
    const fail = () => reject(new Error('A contender stopped; its error is above'))
    child.once('exit', fail).once('message', ([answer]) => {
      child.off('exit', fail)
      resolve(answer)
    })
    child.send([name, argument])
  })
}

/**
 * The cores of a shared machine can differ twofold in speed, so all contenders take turns on one.
 * Without `taskset` (Linux) this does nothing.
 */
function pinMainThread({ pid }) {
  spawnSync('taskset', ['--cpu-list', '--pid', '0', String(pid)])
}
