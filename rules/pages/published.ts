import type { Ctx } from '../graph/context.ts'
import { kindOfPage, type PageKind } from '../paths/page-ids.ts'
import { groupOf, groupsOf } from '../sources/groups.ts'
import type { Vacancy } from './broken.ts'
import type { Entry } from './entries.step.ts'
import { entriesStep, metaStep } from './steps.ts'

export interface PublishedPage extends Entry {
  id: string
}

export interface Published {
  /** In the order of their ids. */
  pages: PublishedPage[]
  copies: [source: string, output: string][]
  vacancies: Vacancy[]
  closed: string[]
}

/** The groups of the pages that have a source. */
export function publishedGroups(ctx: Ctx): string[] {
  const kinds: PageKind[] = ['file', 'early', 'fallback', ...(ctx.isEarly ? [] : ['late' as const])]
  return kinds.flatMap((kind) => groupsOf(ctx, kind))
}

/** Every page that has a source. It reads the whole site, so only shared nodes may call it. */
export function readPublished(ctx: Ctx, names: string[] = publishedGroups(ctx)): Published {
  const groups = ctx.all(entriesStep, names)
  const published: Published = { pages: [], copies: [], vacancies: [], closed: [] }
  for (const { pages, copies, vacancies, closed } of groups.filter(
    (group) => group !== undefined,
  )) {
    for (const id in pages) published.pages.push({ id, ...(pages[id] as Entry) })
    published.copies.push(...Object.entries(copies))
    published.vacancies.push(...vacancies)
    published.closed.push(...closed)
  }
  published.pages.sort((a, b) => (a.id < b.id ? -1 : 1))
  return published
}

/** Where a page is published, unless it is a draft or its day has not come. */
export function pathOfPage(ctx: Ctx, id: string): string | undefined {
  const path = ctx.field(metaStep, id, 'entry', 'path')
  if (path === undefined || kindOfPage(id) === 'derived') return path
  return ctx.field(entriesStep, groupOf(id), 'pages', id, 'path')
}
