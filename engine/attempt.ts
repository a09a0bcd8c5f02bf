// Runs one node's rule until it gives a result. An attempt that reads a node which is not ready is
// thrown away, and the rule starts again. The first read of every attempt is the rule's own code. A
// rule that throws emits nothing, even if its fallback gives a value. A fault of the cache ends the
// build, even if the rule caught it.

import { Flag } from '../cache/index.ts'
import { Context } from './context.ts'
import { type Diagnostic, diagnostic, FailedInput, Problem } from './diagnostic.ts'
import type { Evaluation } from './evaluation.ts'
import type { Node, NodeResult, Reads } from './graph.ts'
import { storedJson, withLimitNamed } from './largest.ts'
import { isSystemFault } from './load-failure.ts'
import { type Emission, Recording } from './recording.ts'
import { type Rule, splitKey } from './rule.ts'
import type { Steps } from './tasks.ts'

export interface Run extends NodeResult {
  reads: Reads
  label?: string
  /** Milliseconds before the rule first waited, and in the work that it offloaded. */
  time: number
  emissions: Emission[]
  inputs: Set<Node>
}

/** A rule that is stopped more often than this lets the workers finish before it tries again. */
const PATIENCE = 8

export function* runRule(evaluation: Evaluation, node: Node, rule: Rule): Steps<Run> {
  const [name, arg] = splitKey(node.key)
  const { timer } = evaluation
  let time = 0
  for (let attempt = 1; ; attempt++) {
    const recording = new Recording(evaluation, node)
    const ctx = new Context(recording)
    const code = evaluation.graph.nodeFor('@code', name)
    recording.start(code)
    recording.note(code)

    let value: unknown
    let thrown: { error: unknown } | undefined
    try {
      const stop = timer.start()
      try {
        value = rule.run(ctx, arg)
      } finally {
        time += stop()
      }
      if (value instanceof Promise) value = yield value
    } catch (error) {
      thrown = { error }
    }
    try {
      if (recording.isInterrupted) yield* recording.startPostponed()
      else if (!thrown) yield* recording.startNeeds()
    } catch (error) {
      if (!(error instanceof Problem)) throw error
      thrown = { error }
    }
    if (thrown && !recording.isInterrupted) value = fallbackOf(rule, ctx, arg)
    while (recording.waits.length > 0) yield Promise.all(recording.waits.splice(0))
    recording.isOver = true
    time += recording.offloaded

    // Go by what was recorded, since the rule may have caught a cache fault or an interruption.
    const { fault } = evaluation.graph.store
    if (fault) throw fault
    const { isInterrupted, failedLoad } = recording
    if (!isInterrupted || failedLoad)
      return { ...conclude(recording, value, failedLoad ?? thrown), time }
    if (attempt > PATIENCE) yield evaluation.host.pool.idle()
  }
}

function fallbackOf(rule: Rule, ctx: Context, arg: string): unknown {
  try {
    return rule.fallback?.(ctx, arg)
  } catch {
    // The first error is the one to report.
    return undefined
  }
}

function conclude(
  recording: Recording,
  value: unknown,
  thrown?: { error: unknown },
): Omit<Run, 'time'> {
  const { reads, warnings, inputs } = recording
  let json: string | undefined
  try {
    if (!thrown || value !== undefined) json = storedJson(value)
  } catch (error) {
    return conclude(recording, undefined, thrown ?? { error })
  }
  const error = thrown && toDiagnostic(thrown.error, recording.origin)
  const errors = error && !(thrown.error instanceof FailedInput) ? [error] : []
  const isTransient = recording.isTransient || isSystemFault(thrown?.error)
  const fellBack = thrown && value !== undefined
  let height = 1
  for (const input of inputs) height = Math.max(height, input.height + 1)
  return {
    value,
    json,
    error: fellBack ? undefined : error,
    height,
    reads,
    inputs,
    flags: (isTransient ? Flag.transient : 0) | (fellBack ? Flag.fellBack : 0),
    diagnostics: warnings.length + errors.length > 0 ? { warnings, errors } : undefined,
    label: recording.label,
    emissions: error ? [] : recording.emissions,
  }
}

function toDiagnostic(thrown: unknown, origin: string | undefined): Diagnostic {
  if (thrown instanceof FailedInput) return thrown.diagnostic
  const error = withLimitNamed(thrown)
  const place = error instanceof Problem ? error.place : {}
  const message = error instanceof Error ? error.message : String(error)
  return diagnostic(message, { ...place, file: place.file ?? origin })
}
