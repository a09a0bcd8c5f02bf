import type { Ctx } from '../graph/context.ts'
import { filesOf } from './area.ts'

/** The files of the content by their names and paths in lower case, for `![[Note]]`. The nearest to the top wins. */
export function run(ctx: Ctx): Record<string, string> {
  const depthOf = (name: string): number => name.split('/').length
  const files: Record<string, string> = Object.create(null)
  for (const { file, name } of filesOf(ctx, 'content').toSorted(
    (a, b) => depthOf(a.name) - depthOf(b.name),
  )) {
    const whole = name.normalize().toLowerCase()
    for (const key of [whole, whole.slice(whole.lastIndexOf('/') + 1)]) {
      files[key] ??= file
      files[key.replace(/\.(md|markdown)$/, '')] ??= file
    }
  }
  return files
}
