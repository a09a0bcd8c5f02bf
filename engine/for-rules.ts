// The way in for code that writes rules: their context, their errors and tracked views of values.
// Nothing here opens a cache, so a worker thread may load it.

export { BaseContext, checkOutputPath } from './base-context.ts'
export type { Context } from './context.ts'
export { type Diagnostic, FailedInput, type Place, Problem, systemReason } from './diagnostic.ts'
export { type Field, hash, KEYS } from './fingerprint.ts'
export {
  type EntryKind,
  type FileFacts,
  isLeaf,
  type Listing,
  type TimeUnit,
  unreadable,
} from './leaves.ts'
export { isSystemFault, LoadFailure, loadReason, unloadable } from './load-failure.ts'
export { INTERRUPTED } from './recording.ts'
export { keyOf, type Rule, type RuleTable, splitKey } from './rule.ts'
export { lazyObject, lazyParts, type Parts, tagOf } from './view.ts'
