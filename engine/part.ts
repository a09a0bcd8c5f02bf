// A build of some outputs alone, and what such a build, or a stopped one, leaves for the next.
import type { Claim, Rest } from '../cache/index.ts'
import type { Context } from './context.ts'
import type { Diagnostics } from './diagnostic.ts'
import type { Evaluation } from './evaluation.ts'
import type { Graph, Node } from './graph.ts'
import { nodesBelow, outputsAbove } from './reach.ts'
import type { Candidate } from './sweep.ts'

export interface Part {
  /**
   * Gives the root's value, but needs only the nodes that make the outputs. `lastMaker` has the key
   * of the node that made a path before, which may no longer do so.
   */
  run(ctx: Context, lastMaker: (path: string) => string | undefined): unknown
  /** The paths to publish, of all that those nodes make. `madeFrom` has those that read a node. */
  choose(claims: Claim[], madeFrom: (key: string) => Set<string>): string[]
}

export interface PartScope {
  paths: string[]
  /** The nodes that are known to be up to date. Others' claims and diagnostics do not count. */
  nodes: Set<number>
}

interface PartResult {
  value: unknown
  diagnostics?: Diagnostics
  /** Call it once the edges are stored. */
  scope(): PartScope
}

export async function runPart(evaluation: Evaluation, root: Node, part: Part): Promise<PartResult> {
  const { graph } = evaluation
  const { claims } = graph.store
  const lastMaker = (path: string): string | undefined =>
    graph.byId(claims.at(path)[0]?.node ?? 0)?.key
  const run = await evaluation.standIn(root, { run: (ctx) => part.run(ctx, lastMaker) })
  const scope = (): PartScope => {
    const nodes = nodesBelow(graph, run.reads)
    const madeFrom = (key: string): Set<string> => outputsAbove(graph, key, false)
    return { nodes, paths: run.error ? [] : part.choose(claims.of(nodes), madeFrom) }
  }
  return { value: run.error ? undefined : run.value, diagnostics: run.diagnostics, scope }
}

/** With the candidates of earlier builds. Those that have a cause come last, and so are swept first. */
export function withLoose(graph: Graph, candidates: Candidate[], rest?: Rest): Candidate[] {
  if (!rest) return candidates
  const earlier = rest.loose.map(([id, by]) => ({ id, droppedBy: by ? graph.byId(by) : undefined }))
  const all = [...earlier, ...candidates].sort((a, b) => +!!a.droppedBy - +!!b.droppedBy)
  return [...new Map(all.map((one) => [one.id, one])).values()]
}

export function restOf(evaluation: Evaluation, loose: Candidate[]): Rest {
  const { graph, doubt } = evaluation
  return {
    stale: [...doubt.suspects()].filter((id) => !evaluation.isSettled(graph.held(id))),
    loose: loose.map(({ id, droppedBy }) => (droppedBy ? [id, droppedBy.id] : [id])),
  }
}
