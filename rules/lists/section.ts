import { folderId } from '../pages/ids.ts'
import { enterStage } from '../pages/stage.ts'
import type { Ctx } from '../step.ts'

/** A folder's index page. As a node of its own, it spares the pages below from reading the catalog. */
export function run(ctx: Ctx, arg: string): string {
  const folder = enterStage(ctx, arg)
  return ctx.field<string>('catalog', '', ['sections', folder]) ?? folderId(folder)
}
