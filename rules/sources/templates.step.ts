import type { Ctx } from '../graph/context.ts'
import { filesOf } from './area.ts'

/** The site's templates, by their paths without `.hbs`. */
export function run(ctx: Ctx): Record<string, string> {
  const templates = filesOf(ctx, 'templates').filter(({ kind }) => kind === 'template')
  return Object.fromEntries(
    templates.map(({ file, name }) => [name.normalize().slice(0, -'.hbs'.length), file]),
  )
}
