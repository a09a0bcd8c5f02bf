import { filesOf } from '../sources/area.ts'
import type { Ctx } from '../step.ts'

/** The site's templates, by their paths without `.hbs`. */
export function run(ctx: Ctx): Record<string, string> {
  const templates = filesOf(ctx, 'templates').filter(({ type }) => type === 'template')
  return Object.fromEntries(
    templates.map(({ file, name }) => [name.normalize().slice(0, -'.hbs'.length), file]),
  )
}
