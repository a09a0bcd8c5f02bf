import type { Ctx } from '../graph/context.ts'

export const SEARCH_SCRIPT = 'search/search.js'

/** Writes a part of the index, as the script that `files/parts.js` expects. */
export function emitPart(ctx: Ctx, name: string, value: unknown): void {
  ctx.emit(`search/${name}.js`, `sitegraphSearch("${name}",${JSON.stringify(value)})\n`)
}
