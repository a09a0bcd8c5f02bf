// What a rule is, and how nodes are named. A node's key is `rule:argument`, and is split at its
// first colon, so an argument may hold a colon but a rule's name may not.

import type { Context } from './context.ts'

/**
 * A function from an argument, and what it reads through `ctx`, to a JSON value and files.
 * It must use nothing else, because it may be stopped and started again, or not run at all.
 */
export interface Rule {
  // biome-ignore lint/suspicious/noExplicitAny: each table has its own type of context
  run(ctx: Context<any>, arg: string): unknown
  /**
   * Gives readers a value if `run` throws, unless it returns `undefined`. The error is still
   * reported, and the last good outputs stay.
   */
  // biome-ignore lint/suspicious/noExplicitAny: as above
  fallback?(ctx: Context<any>, arg: string): unknown
  /** The heavy, pure part of the rule, which `ctx.offload` may send to another thread. */
  work?(input: never): unknown
}

/** Rules by name. A function in place of a rule loads it, the first time that it has to run. */
export type RuleTable = Record<string, Rule | (() => Promise<Rule>)>

type Loaded<Entry> = Entry extends () => Promise<infer Module> ? Module : Entry

export type RuleValue<Entry> =
  Loaded<Entry> extends { run(...args: never): infer Value } ? Awaited<Value> : never

export function keyOf(rule: string, arg: string): string {
  return `${rule}:${arg}`
}

export function splitKey(key: string): [rule: string, arg: string] {
  const colon = key.indexOf(':')
  return [key.slice(0, colon), key.slice(colon + 1)]
}
