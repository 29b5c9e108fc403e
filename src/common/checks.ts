/** A test for an option's value, and the words that say what it allows. */
export type Check = [accepts: (value: unknown) => boolean, allowed: string]

export const BOOLEAN: Check = [(value) => typeof value === 'boolean', 'true or false']

/** Returns the options that are set, and throws at the first unknown name or bad value. */
export function checkOptions<Options extends object>(
  options: Options = {} as Options,
  checks: Record<keyof Options, Check>,
  where = '',
): Options {
  if (!isRecord(options)) reject(`options${where}`, options, 'an object')
  const entries = Object.entries(options).filter(([, value]) => value !== undefined)
  for (const [name, value] of entries) {
    if (!Object.hasOwn(checks, name)) {
      fail(`unknown option ${name} (${show(value)})${where}; use ${Object.keys(checks).join(', ')}`)
    }
    const [accepts, allowed] = checks[name as keyof Options]
    if (!accepts(value)) reject(name + where, value, allowed)
  }
  return Object.fromEntries(entries) as Options
}

export function isRecord(value: unknown): value is Record<string | symbol, unknown> {
  // `import * as locales` gives a module.
  return /^\[object (Object|Module)/.test(Object.prototype.toString.call(value))
}

export function reject(name: string, value: unknown, allowed: string): never {
  fail(`${name} must be ${allowed}, not ${show(value)}`)
}

export function fail(message: string): never {
  throw new Error(`markdown-it-bionic: ${message}`)
}

function show(value: unknown): string {
  try {
    return typeof value === 'number' ? String(value) : JSON.stringify(value).slice(0, 80)
  } catch {
    // Functions and circular values have no JSON.
    return typeof value
  }
}
