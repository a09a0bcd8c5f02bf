import type { Ctx } from '../graph/context.ts'
import { readPublished } from '../pages/published.ts'
import { stemOf } from '../paths/paths.ts'
import * as steps from '../steps.ts'
import { titleKey } from './wiki.ts'

/** The output of each page by its title and by its file's name, for wikilinks. */
export function run(ctx: Ctx): Record<string, string> {
  const { pages, vacancies } = readPublished(ctx)
  const metas = ctx.all(
    steps.meta,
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
