import { stemOf } from '../pages/paths.ts'
import { readPublished } from '../pages/published.ts'
import { enterStage } from '../pages/stage.ts'
import type { Ctx } from '../step.ts'
import { titleKey } from './wiki.ts'

/** The output of each page by its title and by its file's name, for wikilinks. */
export function run(ctx: Ctx, arg: string): Record<string, string> {
  enterStage(ctx, arg)
  const { pages, vacancies } = readPublished(ctx)
  const metas = ctx.all(
    'meta',
    pages.map(({ id }) => id),
  )
  const paths: Record<string, string> = Object.create(null)
  for (const [at, { path }] of pages.entries())
    paths[titleKey(`${metas[at]?.fields.title}`)] ??= path
  for (const { path, stem, name } of pages) {
    paths[titleKey(stem)] ??= path
    paths[titleKey(name.replace(/\.\w+$/, ''))] ??= path
  }
  for (const { path, name } of [...pages, ...vacancies]) paths[titleKey(stemOf(name))] ??= path
  return paths
}
