import { getSystemErrorMap } from 'node:util'

/** The command was called wrongly, so nothing is converted. */
export class UsageError extends Error {}

/** Something about the content of one file. */
export class Problem extends Error {
  constructor(
    cause: string,
    readonly line = 1,
  ) {
    super(cause)
  }
}

/** An error's message, without the package's name or the system's codes. */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message.replace(/^markdown-it-bionic: /, '')
}
