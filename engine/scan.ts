// The first stage of a build: finds the leaves that changed, and doubts their readers. It runs no
// rule. Afterwards every live leaf counts as up to date, so a watcher's list of changed paths must
// be complete.

import { Flag } from '../cache/index.ts'
import { foldersAbove } from './disk/files.ts'
import { realPath } from './disk/paths.ts'
import { look, matchesStamp } from './disk/stamp.ts'
import type { Evaluation } from './evaluation.ts'

/**
 * A watcher passes `changed`, the only paths that may differ. Without it, every file is statted.
 */
export function scanLeaves(evaluation: Evaluation, changed?: string[]): void {
  const { graph, doubt } = evaluation
  const keys = changed ? keysAround(evaluation, changed) : keysWithNewStamps(evaluation)
  for (const key of keys) {
    const leaf = graph.find(key)
    if (leaf?.retired === 0) evaluation.observe(leaf)
  }
  for (const row of graph.store.nodes.flagged()) {
    if (row.flags & Flag.probe) evaluation.observe(graph.adopt(row))
    if (row.flags & Flag.transient) doubt.add(graph.adopt(row))
  }
}

function keysWithNewStamps({ graph, world }: Evaluation): string[] {
  const { names, stamps } = graph.store.nodes.stamps()
  const root = realPath(world.root)
  return names.filter((key, index) => {
    const file = `${root}/${key.slice(key.indexOf(':') + 1)}`
    return !matchesStamp(look(file), stamps, index)
  })
}

/** The leaves at and below the paths, and the listings that may have gained or lost them. */
function keysAround({ graph }: Evaluation, paths: string[]): Set<string> {
  const keys = new Set<string>()
  for (const path of paths) {
    const isRoot = path === ''
    for (const kind of ['@file:', '@folder:']) {
      keys.add(kind + path)
      for (const key of graph.store.nodes.keysFrom(isRoot ? kind : `${kind}${path}/`)) keys.add(key)
    }
    for (const folder of ['', ...foldersAbove(path)]) keys.add(`@folder:${folder}`)
  }
  return keys
}
