import type { Ctx } from '../graph/context.ts'
import { type Edition, localPath } from '../paths/editions.ts'
import { folderOfId, isArchiveId, isNotFoundId, type Taxonomy } from '../paths/page-ids.ts'
import { baseOf, joinPath, urlOf } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import { editionOfPath } from '../sources/editions.ts'
import { catalogStep } from '../upward.ts'
import { wordsStep } from '../words/steps.ts'
import { languageFields } from './edition.ts'
import { titleFromName } from './location.ts'
import type { Meta } from './meta.step.ts'
import { homeTitle, themeWord } from './title.ts'

/** Where a page that has no source is published. */
export function derivedPath(id: string): string {
  return isNotFoundId(id)
    ? `${id.slice(1)}.html`
    : joinPath(folderOfId(id) ?? id.slice(1), 'index.html')
}

/** The metadata of a folder with no index page, a tag's page, and the like. */
export function derivedMeta(ctx: Ctx, id: string): Meta {
  const path = derivedPath(id)
  const folder = folderOfId(id)
  const edition = editionOfPath(ctx, path)
  const stem = baseOf(localPath(folder ?? id, edition))
  const url = urlOf(path, setting(ctx, 'base'))
  const words = { ...languageFields(ctx, edition), ...wordsFor(ctx, id, stem, edition) }
  return {
    fields: { url, tags: [], categories: [], authors: [], ...words },
    entry: {
      path,
      name: path,
      folder: folder ?? edition,
      stem,
      isIndex: folder !== undefined,
      edition: edition || undefined,
    },
  }
}

function wordsFor(ctx: Ctx, id: string, stem: string, edition: Edition): Meta['fields'] {
  if (isNotFoundId(id)) {
    const title = themeWord(ctx, edition, 'notFound') ?? 'Page not found'
    return { title, template: '404', robots: 'noindex' }
  }
  if (isArchiveId(id))
    return { title: ctx.field(wordsStep, edition, 'archive'), template: 'archive' }
  if (folderOfId(id) !== undefined) return { title: titleFromName(stem) || homeTitle(ctx, edition) }
  const [taxonomy, term] = localPath(id.slice(1), edition).split('/') as [Taxonomy, string?]
  if (term !== undefined) return { title: ctx.field(catalogStep, 'terms', id) ?? term, taxonomy }
  const title = themeWord(ctx, edition, taxonomy) ?? titleFromName(stem)
  return { title, taxonomy, template: 'terms' }
}
