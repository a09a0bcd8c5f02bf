// Terms as templates see them. A name and a URL follow from a page's own front matter. Only the other
// fields make it depend on the rest of the site.
import { lazyObject, type Parts, Problem } from '../../engine/for-rules.ts'
import type { Ctx } from '../graph/context.ts'
import { catalogStep } from '../lists/steps.ts'
import { editionOf } from '../pages/edition.ts'
import { metaStep } from '../pages/steps.ts'
import {
  isUsual,
  type Taxonomy,
  taxonomiesOf,
  taxonomyNamed,
  USUAL_TAXONOMIES,
} from '../pages/taxonomies.ts'
import { folderOfTerm, urlOfTerm } from '../pages/terms.ts'
import type { Edition } from '../paths/editions.ts'
import { nearest } from '../text/nearest.ts'
import { type Mapping, own } from '../text/values.ts'
import { lazyList } from './lazy-list.ts'
import type { Pages } from './page-object.ts'

interface Facts {
  ctx: Ctx
  pages: Pages
  folder: string
  /** As the page that has the term spells it. */
  name?: string
  /** The id of that page. */
  holder?: string
}

const PARTS: Parts<Facts> = {
  name: ({ ctx, folder, name }) => name ?? ctx.field(catalogStep, 'terms', folder, 'name'),
  url({ ctx, folder, holder }) {
    const isUnlisted = holder && ctx.field(metaStep, holder, 'entry', 'isUnlisted')
    return isUnlisted && !pageOf(ctx, folder) ? undefined : urlOfTerm(ctx, folder)
  },
  title: ({ ctx, pages, folder, name }) => pages.maybe(pageOf(ctx, folder))?.title ?? name,
  count: ({ ctx, folder }) => ctx.field(catalogStep, 'terms', folder, 'count') ?? 0,
  page: ({ ctx, pages, folder }) => pages.maybe(pageOf(ctx, folder)),
  pages: ({ ctx, pages, folder }) =>
    listOfPages(pages, (...at) =>
      ctx.field(catalogStep, 'members', pageOf(ctx, folder) ?? '', ...at),
    ),
  children: ({ ctx, pages, folder }) =>
    (ctx.field(catalogStep, 'termsBelow', folder) ?? []).map((inner) =>
      termObject({ ctx, pages, folder: inner }),
    ),
}

function pageOf(ctx: Ctx, folder: string): string | undefined {
  return ctx.field(catalogStep, 'terms', folder, 'page')
}

function termObject(facts: Facts): Mapping {
  return lazyObject(
    (name) => own(PARTS, name)?.(facts),
    () => (facts.holder ? ['name', 'url'] : ['name', 'url', 'title', 'count']),
  )
}

/** Pages from a stored list of ids. `read` gives all of them, or the one at a place. */
export function listOfPages(pages: Pages, read: (...at: [] | [number]) => unknown): unknown[] {
  return lazyList({
    items(limit) {
      const ids = limit === undefined ? [...((read() as string[] | undefined) ?? [])] : []
      for (let id: unknown; ids.length < (limit ?? 0); ids.push(id as string)) {
        id = read(ids.length)
        if (id === undefined) break
      }
      return ids.map((id) => pages.get(id))
    },
  })
}

/** `page.terms`: the page's terms in each taxonomy. Tags and categories that are off have no URL. */
export function termsOfPage(pages: Pages, id: string): Mapping {
  const { ctx } = pages
  const keys = (): string[] => taxonomiesOf(ctx, editionOf(ctx, id)).map(({ key }) => key)
  return lazyObject(
    (key) => {
      const taxonomy = taxonomyNamed(ctx, key, editionOf(ctx, id))
      if (!taxonomy)
        return isUsual(key)
          ? ctx.field(metaStep, id, 'fields', key)?.map((name) => ({ name }))
          : undefined
      return (ctx.field(metaStep, id, 'entry', 'terms', key) ?? []).map((name) =>
        termObject({ ctx, pages, name, holder: id, folder: folderOfTerm(ctx, taxonomy, name) }),
      )
    },
    () => [...new Set([...USUAL_TAXONOMIES, ...keys()])],
  )
}

/** Every term of a taxonomy, in the order of their names, each followed by those below it. */
export function allTerms(pages: Pages, key: unknown, edition?: Edition): Mapping[] {
  const { ctx } = pages
  const below = (folder: string): string[] =>
    (ctx.field(catalogStep, 'termsBelow', folder) ?? []).flatMap((inner) => [
      inner,
      ...(isNested ? below(inner) : []),
    ])
  const { folder: top, isNested } = requireTaxonomy(ctx, key, edition)
  return below(top).map((folder) => termObject({ ctx, pages, folder }))
}

export function requireTaxonomy(ctx: Ctx, key: unknown, edition?: Edition): Taxonomy {
  const taxonomy = taxonomyNamed(ctx, String(key), edition)
  if (taxonomy) return taxonomy
  const guess = nearest(
    String(key),
    taxonomiesOf(ctx, edition).map((one) => one.key),
  )
  throw new Problem(`there is no taxonomy "${key ?? ''}"`, {
    hint: guess
      ? `Did you mean "${guess}"?`
      : 'Name it in quotes, and add it under taxonomies in the settings.',
  })
}
