import type { Ctx } from '../graph/context.ts'
import { routesStep } from '../links/steps.ts'
import { emittedByCode } from '../sources/groups.ts'

export const STYLESHEET = 'theme.css'
export const SCRIPT = 'theme.js'

/** Writes a file, unless the site has its own of that name. */
export function emitUnlessOwn(ctx: Ctx, path: string, text: string): void {
  if (!isOwn(ctx, path)) ctx.emit(path, text)
}

export function isOwn(ctx: Ctx, path: string): boolean {
  return !!ctx.field(routesStep, 'outputs', path) || emittedByCode(ctx).includes(path)
}
