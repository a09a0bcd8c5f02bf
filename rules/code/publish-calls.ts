import type { Ctx } from '../step.ts'

/** If the module fails and has no last good calls, this fails too, and so holds their outputs. */
export function run(ctx: Ctx, module: string): void {
  for (const call of ctx.get('calls', module)) ctx.need('publish-call', call)
}
