import type { Ctx } from '../graph/context.ts'
import { folderOfId, NOT_FOUND } from '../paths/page-ids.ts'
import { baseOf, joinPath, urlOf } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import * as steps from '../steps.ts'
import { titleFromName } from './location.ts'
import type { Meta } from './meta.step.ts'

/** Where a page that has no source is published. */
export function derivedPath(id: string): string {
  return id === NOT_FOUND ? '404.html' : joinPath(folderOfId(id) ?? id.slice(1), 'index.html')
}

/** The metadata of a folder with no index page, a tag's page, and the like. */
export function derivedMeta(ctx: Ctx, id: string): Meta {
  const path = derivedPath(id)
  const folder = folderOfId(id)
  const stem = baseOf(folder ?? id)
  const url = urlOf(path, setting(ctx, 'base'))
  const entry = { path, name: path, folder: folder ?? '', stem, isIndex: folder !== undefined }
  return {
    fields: { url, tags: [], categories: [], authors: [], ...wordsFor(ctx, id, stem) },
    entry,
  }
}

function wordsFor(ctx: Ctx, id: string, stem: string): Meta['fields'] {
  if (id === NOT_FOUND) return { title: 'Page not found', template: '404', robots: 'noindex' }
  if (folderOfId(id) !== undefined) {
    return { title: titleFromName(stem) || setting(ctx, 'title') || 'Home' }
  }
  const [, taxonomy, term] = id.split('/')
  if (term === undefined) return { title: titleFromName(stem), taxonomy, template: 'terms' }
  return { title: ctx.field(steps.catalog, 'terms', id) ?? term, taxonomy }
}
