import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process'

/** Reads staged content, one file at a time. A process for each would cost more than its page. */
export class BlobReader {
  #git?: { child: ChildProcess; chunks: AsyncIterator<Buffer, undefined> }

  constructor(readonly options: SpawnOptions) {}

  async *read(id: string): AsyncIterable<Buffer> {
    this.#git ??= this.#start()
    const { child, chunks } = this.#git
    const next = async (): Promise<Buffer> => (await chunks.next()).value ?? cannotRead()
    // The answer is a line that ends in the size, then the content, then a line end.
    let left = Infinity
    try {
      child.stdin?.write(`${id}\n`)
      let chunk = await next()
      while (!chunk.includes('\n')) chunk = Buffer.concat([chunk, await next()])
      const start = chunk.indexOf('\n') + 1
      const size = / blob (\d+)\n/.exec(chunk.toString('latin1', 0, start))?.[1] ?? cannotRead()
      left = Number(size) + 1
      for (chunk = chunk.subarray(start); ; chunk = await next()) {
        yield chunk.subarray(0, left - 1)
        left -= chunk.length
        if (!left) return
      }
    } finally {
      // If the caller stopped early, restart git: the rest of this blob would be read as the next.
      if (left) this.close()
    }
  }

  close(): void {
    this.#git?.child.stdout?.destroy()
    this.#git?.child.stdin?.end()
    this.#git = undefined
  }

  #start(): { child: ChildProcess; chunks: AsyncIterator<Buffer, undefined> } {
    const child = spawn('git', ['cat-file', '--batch'], {
      ...this.options,
      stdio: ['pipe', 'pipe', 'ignore'],
    })
    // If git has gone, its output ends, and that is reported.
    child.stdin.on('error', () => {})
    return { child, chunks: child.stdout[Symbol.asyncIterator]() }
  }
}

export function cannotRead(): never {
  throw new Error('git cannot read the staged content')
}
