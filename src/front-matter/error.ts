/** Front matter that cannot be read. */
export class FrontMatterError extends Error {
  constructor(
    /** What is wrong, and how to mend it. */
    readonly reason: string,
    /** The line in the file, from 1. */
    readonly line: number,
  ) {
    super(`markdown-it-bionic: invalid front matter on line ${line}: ${reason}`)
  }
}
