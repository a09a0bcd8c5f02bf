// Errors and warnings, and the exceptions that carry them out of a rule. A diagnostic is plain JSON
// and is stored with its node, so later builds report it without running the rule again.

/** Where something is wrong, and what to do about it. */
export interface Place {
  file?: string
  line?: number
  /** The remedy. */
  hint?: string
  /** The kind of fault, for a caller that handles some kinds differently. */
  kind?: string
}

export interface Diagnostic extends Place {
  message: string
}

export interface Diagnostics {
  warnings: Diagnostic[]
  errors: Diagnostic[]
}

/** A fault in the user's input. A rule throws it to fail with a message and no stack trace. */
export class Problem extends Error {
  readonly place: Place

  constructor(message: string, place: Place = {}) {
    super(message)
    this.place = place
  }

  get diagnostic(): Diagnostic {
    return diagnostic(this.message, this.place)
  }
}

/** Thrown at a rule that reads a node which failed. That node reports the error, once. */
export class FailedInput extends Problem {}

export function diagnostic(message: string, { file, line, hint, kind }: Place = {}): Diagnostic {
  return {
    ...(file !== undefined && { file }),
    ...(line !== undefined && { line }),
    message,
    ...(hint !== undefined && { hint }),
    ...(kind !== undefined && { kind }),
  }
}

/** Sorted and without repeats, so that the order in which rules ran leaves no trace. */
export function tidy(diagnostics: Diagnostic[]): Diagnostic[] {
  const bySortKey = new Map<string, Diagnostic>()
  for (const each of diagnostics) {
    const line = String(each.line ?? 0).padStart(9)
    bySortKey.set(`${each.file ?? ''}\0${line}\0${each.message}\0${each.hint ?? ''}`, each)
  }
  return [...bySortKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, each]) => each)
}

/** The words of a system error, without its code or its absolute path. */
export function systemReason(error: unknown): string {
  const { message } = error as Error
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message
}
