import type { Ctx } from '../step.ts'

/** While the module is broken this fails too, and so holds the last good outputs of all its calls. */
export function run(ctx: Ctx, module: string): void {
  for (const call of ctx.get('calls', module)) ctx.need('publish-call', call)
}
