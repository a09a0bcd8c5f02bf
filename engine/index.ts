// The public API of `sitegraph/engine`, and the way in for code that inspects a finished build.
// Whatever is exported here is released and must keep working, so what only sitegraph needs goes
// through `for-rules.ts`, `for-builds.ts` or `disk/index.ts`.

/// <reference types="node" preserve="true" />
export type { BuildRequest, Outcome } from './build.ts'
export type { Cause, Change } from './cause.ts'
export type { Context } from './context.ts'
export { type Diagnostic, FailedInput, type Place, Problem } from './diagnostic.ts'
export { Engine, type EngineOptions } from './engine.ts'
export { type Input, Inspector, type OutputRecord } from './inspector.ts'
export type { Destination } from './publish/publication.ts'
export type { Rule, RuleTable } from './rule.ts'
