// Walks the stored graph: up to the outputs that depend on a node, or down to the nodes that a
// partial build used. No walk runs a rule or stores anything. Each can stop at batch reads
// (`ctx.all`), through which nearly every node reaches every other.

import type { Graph, Node } from './graph.ts'
import { isBatch, type Reads } from './reads.ts'

/** A node and all that read it, directly or not. Batch reads count only with `throughBatches`. */
export function nodesAbove(graph: Graph, start: Node | undefined, throughBatches: boolean): Node[] {
  const reached = new Set(start ? [start] : [])
  for (const node of reached) {
    for (const id of graph.store.nodes.readersOfAll([node.id])) {
      const reader = graph.byId(id)
      if (!reader || reached.has(reader)) continue
      const readsIt = graph
        .readsOf(reader)
        .inOrder.some((read) =>
          isBatch(read) ? throughBatches && read[0].includes(node.id) : read[0] === node.id,
        )
      if (readsIt) reached.add(reader)
    }
  }
  return [...reached]
}

export function outputsAbove(graph: Graph, key: string, throughBatches: boolean): Set<string> {
  const nodes = nodesAbove(graph, graph.find(key), throughBatches)
  return new Set(nodes.flatMap(({ id }) => graph.store.claims.pathsOf(id)))
}

/**
 * The ids of all the nodes that these reads lead to. A batch read is followed only from a node that
 * was asked for with `need`, since any other node's batch gathers from the whole site.
 */
export function nodesBelow(graph: Graph, top: Reads): Set<number> {
  const [reached, wanted] = [new Set<number>(), new Set<number>()]
  const queue: [Reads, isWanted: boolean][] = [[top, false]]
  const visit = (id: number, isWanted: boolean): void => {
    if ((isWanted ? wanted : reached).has(id)) return
    reached.add(id)
    if (isWanted) wanted.add(id)
    const node = graph.byId(id)
    if (node?.height) queue.push([graph.readsOf(node), isWanted])
  }
  for (const [{ inOrder, needs }, isWanted] of queue) {
    for (const id of needs) visit(id, true)
    for (const read of inOrder) {
      if (!isBatch(read)) visit(read[0], false)
      else if (isWanted) for (const id of read[0]) visit(id, false)
    }
  }
  return reached
}
