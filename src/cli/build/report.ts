import { Problem, causeOf } from '../../common/problems.js'

const CLEAR_LINE = '\r\x1b[K'

/** All that the command says. It goes to standard error, which leaves standard output to the page. */
export class Report {
  failures = 0
  #showsProgress = false

  fail(name: string, error: unknown): void {
    this.failures++
    this.say(`${locate(name, error)}: ${causeOf(error)}`)
  }

  warn(name: string, problem: Error): void {
    this.say(`${locate(name, problem)}: warning: ${problem.message}`)
  }

  progress(done: number, total: number): void {
    this.#showsProgress = process.stderr.isTTY && total > 1
    if (this.#showsProgress) process.stderr.write(`${CLEAR_LINE}Converting ${done + 1} of ${total}`)
  }

  say(message: string): void {
    // A file's name or content must not steer the terminal.
    const line = message.replace(/\p{Cc}+/gu, ' ')
    process.stderr.write(`${this.#showsProgress ? CLEAR_LINE : ''}${line}\n`)
  }
}

function locate(name: string, error: unknown): string {
  return error instanceof Problem ? `${name}:${error.line}` : name
}
