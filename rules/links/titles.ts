import { readPublished } from '../pages/published.ts'
import { enterStage } from '../pages/stage.ts'
import type { Ctx } from '../step.ts'
import { wikiKey } from './wiki.ts'

/** The output of each page by its title and by its file's name, for wikilinks. */
export function run(ctx: Ctx, arg: string): Record<string, string> {
  enterStage(ctx, arg)
  const { pages } = readPublished(ctx)
  const metas = ctx.all(
    'meta',
    pages.map(({ id }) => id),
  )
  const paths: Record<string, string> = Object.create(null)
  for (const [at, { path }] of pages.entries())
    paths[wikiKey(`${metas[at]?.fields.title}`)] ??= path
  for (const { path, stem, name } of pages) {
    paths[wikiKey(stem)] ??= path
    paths[wikiKey(name.replace(/\.\w+$/, ''))] ??= path
  }
  return paths
}
