import { type Context, FailedInput, type Rule } from '../engine/index.ts'
import type { Table } from './table.ts'

/** One kind of node in a site's graph. Each folder lists its own in a `table.ts`. */
export interface Step {
  load(): Promise<Rule>
  /** The node in words, for `why` and for errors. */
  describe(arg: string): string
}

/** The tracked context, typed by the table. Steps reach each other through it, not by imports. */
export type Ctx = Context<Table>

/** Reads something that may be broken, where the reader can do without it. */
export function unlessBroken<Value>(read: () => Value): Value | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof FailedInput) return undefined
    throw error
  }
}
