import type { Call } from '../pages/ids.ts'
import type { Ctx } from '../step.ts'
import { findFiles } from './globs.ts'

/** Each call that the rules of a module are due, as the argument of its node. */
export function run(ctx: Ctx, module: string): string[] {
  const key = (...call: Call): string => JSON.stringify(call)
  if (module === '')
    return ctx.field('sources', '', 'programs').map((file) => key('early', file, '', file))
  return ctx.get('definitions', module).flatMap(({ name, match, hasBuild }) => {
    if (!hasBuild) return []
    const files = match ? findFiles(ctx, match, true) : ['']
    return files.map((file) => key('early', module, name, file))
  })
}

export function fallback(ctx: Ctx, module: string): string[] | undefined {
  return ctx.stored('calls', module)
}
