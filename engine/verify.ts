// Decides whether a stored result still holds. Its reads are checked in the order in which they
// were made, up to the first that differs, since the rule might no longer make the later ones. That
// difference is also what `why` reports, so the decision and the explanation cannot disagree.

import { type Change, chain, describeChange } from './cause.ts'
import type { Evaluation } from './evaluation.ts'
import type { Field } from './fingerprint.ts'
import { isBatch, type Node } from './graph.ts'
import { Cycle, type Steps } from './tasks.ts'

/** The changes that put a node out of date, or else its height now. */
type Verdict = { changes: Change[] } | { height: number }

export function* verify(evaluation: Evaluation, node: Node): Steps<Verdict> {
  const { graph, doubt } = evaluation
  const { pacer } = evaluation.host
  const { inOrder, needs } = graph.readsOf(node)
  const isCovered = doubt.covers(node)
  const isSure = (id: number): boolean => isCovered && !doubt.has(id)
  let height = node.height

  /** Brings inputs up to date, side by side. False if one is gone or closes a cycle. */
  function* settleAll(ids: number[], isNeed = false): Steps<boolean> {
    const inputs = ids.filter((id) => !isSure(id)).map((id) => graph.byId(id))
    if (!inputs.every((input) => input !== undefined)) return false
    const waits: Promise<void>[] = []
    let isSound = true
    if (isNeed) evaluation.progress.expect(inputs.filter((input) => !evaluation.isSettled(input)))
    for (const input of inputs) {
      if (inputs.length > 1 && pacer.isDue) yield* pacer.breathe()
      try {
        const wait = evaluation.settle(input, node)
        if (wait) waits.push(wait)
      } catch (error) {
        if (!(error instanceof Cycle)) throw error
        isSound = false
      }
    }
    if (waits.length > 0) yield Promise.all(waits)
    for (const input of inputs) height = Math.max(height, input.height + 1)
    return isSound
  }

  function compare(id: number, before: string, field?: Field): Change[] | undefined {
    const input = isSure(id) ? undefined : graph.byId(id)
    // A finished build leaves each live node in step with its inputs, so only a change can matter.
    if (!input || (doubt.wasInStep(node) && !evaluation.hasChanged(input))) return undefined
    const after = graph.printOf(input, field)
    if (after === before) return undefined
    const trace = graph.traceOf(input)
    const change = describeChange(input.key, field ?? [], before, after)
    const isWhole = !change.field && !change.failure
    return chain((isWhole && trace?.own) || change, trace?.changes ?? [])
  }

  for (const read of inOrder) {
    if (isBatch(read)) {
      if (!(yield* settleAll(read[0]))) return { changes: [] }
      for (const [at, id] of read[0].entries()) {
        const changes = compare(id, read[1][at] ?? '')
        if (changes) return { changes }
      }
    } else if (!isSure(read[0])) {
      if (!(yield* settleAll([read[0]]))) return { changes: [] }
      const changes = compare(...read)
      if (changes) return { changes }
    }
  }
  return (yield* settleAll(needs, true)) ? { height } : { changes: [] }
}
