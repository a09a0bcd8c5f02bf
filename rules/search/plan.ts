import { readPublished } from '../pages/published.ts'
import type { Ctx } from '../step.ts'
import { hashOf } from './files/words.js'
import { type Layout, layoutFor } from './layout.ts'

export interface Plan {
  layout: Layout
  /** The ids in each chunk. */
  chunks: string[][]
  /** The chunks in each group that have pages. */
  groups: string[][]
}

/** Deals the pages out by their ids, so that a new one moves no other. */
export function run(ctx: Ctx): Plan {
  const pages = readPublished(ctx).pages.filter(({ path }) => path !== '404.html')
  const layout = layoutFor(pages.length)
  const lists = (length: number): string[][] => Array.from({ length }, () => [])
  const [chunks, groups] = [lists(layout.chunks), lists(layout.groups)]
  for (const { id } of pages) chunks[hashOf(id) % layout.chunks]?.push(id)
  for (const [chunk, ids] of chunks.entries()) {
    if (ids.length > 0) groups[chunk % layout.groups]?.push(String(chunk))
  }
  return { layout, chunks, groups }
}
