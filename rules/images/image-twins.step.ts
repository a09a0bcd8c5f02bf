import { isImage } from '../file-types.ts'
import type { Ctx } from '../graph/context.ts'
import { stemOf } from '../paths/paths.ts'
import { groupBy } from '../text/values.ts'

/** The images of a folder that differ from another only in their extension. */
export function run(ctx: Ctx, folder: string): Record<string, true> {
  const names = Object.keys(ctx.list(folder) ?? {})
  const images = names.filter(isImage)
  const alike = groupBy(images, (name) => stemOf(name).normalize().toLowerCase())
  const twins = [...alike.values()].filter((group) => group.length > 1).flat()
  return Object.fromEntries(twins.map((name) => [name, true]))
}
