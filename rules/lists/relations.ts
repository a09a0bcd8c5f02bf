import { foldersAbove } from '../../engine/files.ts'
import { lazyObject } from '../../engine/view.ts'
import { folderOfId, kindOfPage, NOT_FOUND } from '../pages/ids.ts'
import { folderOf } from '../pages/paths.ts'
import type { Ctx } from '../step.ts'
import type { Mapping } from '../text/values.ts'
import type { Neighbours } from './chain.ts'
import { slugOf } from './terms.ts'

/** The folder whose list holds a page. The home page, tags and the 404 page are in none. */
export function parentOf(ctx: Ctx, id: string): string | undefined {
  if (kindOfPage(id) === 'derived' && folderOfId(id) === undefined) return undefined
  const folder = ctx.field<string>('meta', id, ['entry', 'folder']) ?? ''
  if (!ctx.field('meta', id, ['entry', 'isIndex'])) return folder
  return folder === '' ? undefined : folderOf(folder)
}

/** The index pages above a page, from the home page down. */
export function ancestorsOf(ctx: Ctx, id: string): string[] {
  const parent = parentOf(ctx, id)
  if (parent !== undefined) {
    const folders = parent === '' ? [''] : ['', ...foldersAbove(parent), parent]
    // A folder that has no index page shares the one above it.
    return [...new Set(folders.map((folder) => ctx.get('section', folder)))]
  }
  const home = ctx.get('section', '')
  if (id === home || id === NOT_FOUND || kindOfPage(id) !== 'derived') return []
  const taxonomy = id.slice(0, id.lastIndexOf('/'))
  return taxonomy ? [home, taxonomy] : [home]
}

export function neighboursOf(ctx: Ctx, id: string): Neighbours | [] {
  const node = seriesNode(ctx, id)
  if (node) return ctx.field<Neighbours>(...node, ['neighbours', id]) ?? []
  const parent = parentOf(ctx, id)
  return parent === undefined ? [] : (ctx.field<Neighbours>('neighbours', parent, [id]) ?? [])
}

/** `page.inSeries`: the series' `title`, `total` and `pages`, and this page's `number`. */
export function seriesObject(
  ctx: Ctx,
  id: string,
  pageOf: (id: string) => Mapping,
): Mapping | undefined {
  const node = seriesNode(ctx, id)
  if (!node) return undefined
  return lazyObject(
    (name) => {
      if (name === 'pages') return ctx.field<string[]>(...node, ['members'])?.map(pageOf)
      if (name === 'number') return ctx.field(...node, ['numbers', id])
      return name === 'title' || name === 'total' ? ctx.field(...node, [name]) : undefined
    },
    () => ['title', 'number', 'total', 'pages'],
  )
}

function seriesNode(ctx: Ctx, id: string): [step: 'series' | 'outline', arg: string] | undefined {
  const name = ctx.field<string>('meta', id, ['entry', 'series'])
  const arg = name === undefined ? parentOf(ctx, id) : slugOf(ctx, name)
  const step = name === undefined ? 'outline' : 'series'
  return arg !== undefined && ctx.field(step, arg, ['neighbours', id]) ? [step, arg] : undefined
}
