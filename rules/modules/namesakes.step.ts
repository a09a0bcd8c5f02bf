import type { Listing } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'

/**
 * The entries of a folder that an import of one name could mean. It is a node of its own, so that other
 * new entries, such as the output folder, compile nothing again.
 */
export function run(ctx: Ctx, [folder, imported]: [folder: string, name: string]): Listing {
  const stemOf = (name: string): string => name.normalize().toLowerCase().replace(/\..*/s, '')
  const entries = Object.entries(ctx.list(folder) ?? {})
  return Object.fromEntries(entries.filter(([name]) => stemOf(name) === stemOf(imported)))
}
