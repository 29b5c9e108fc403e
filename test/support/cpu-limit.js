// For `node --import`: fails a process that has worked for as long as only quadratic code would. Its
// own CPU time, unlike the clock, hardly depends on how busy the machine is.
const MOST_SECONDS = 10

process.on('exit', () => {
  const { user, system } = process.cpuUsage()
  if (user + system <= MOST_SECONDS * 1e6) return
  console.error(`This took over ${MOST_SECONDS} s of CPU time`)
  process.exitCode = 70
})
