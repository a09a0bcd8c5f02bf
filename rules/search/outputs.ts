import type { Ctx } from '../graph/context.ts'
import type { Edition } from '../paths/editions.ts'
import { joinPath } from '../paths/paths.ts'

export const SEARCH_SCRIPT = 'search/search.js'

/** Writes a part of the index, as the script that `files/parts.js` expects. */
export function emitPart(ctx: Ctx, edition: Edition, name: string, value: unknown): void {
  ctx.emit(
    joinPath(edition, `search/${name}.js`),
    `sitegraphSearch("${name}",${JSON.stringify(value)})\n`,
  )
}
