import { foldersAbove } from '../../engine/disk/index.ts'
import type { Ctx } from '../graph/context.ts'
import { type Edition, localPath } from '../paths/editions.ts'
import {
  folderOfId,
  isArchiveId,
  isNotFoundId,
  isTermId,
  periodOfId,
  placeOfId,
  termId,
} from '../paths/page-ids.ts'
import { baseOf, folderOf, isWithin, joinPath, urlOf } from '../paths/paths.ts'
import { localSetting, setting } from '../settings/read.ts'
import { editionOfPath } from '../sources/editions.ts'
import { catalogStep } from '../upward.ts'
import { wordsStep } from '../words/steps.ts'
import { languageFields } from './edition.ts'
import { titleFromName } from './location.ts'
import type { Meta } from './meta.step.ts'
import { isUsual, type Taxonomy, taxonomyAt } from './taxonomies.ts'
import { homeTitle, themeWord } from './title.ts'

/** Where a page that has no source is published. */
export function derivedPath(id: string): string {
  return isNotFoundId(id) ? `${id.slice(1)}.html` : joinPath(placeOfId(id), 'index.html')
}

/** The metadata of a folder with no index page, a tag's page, and the like. */
export function derivedMeta(ctx: Ctx, id: string): Meta {
  const path = derivedPath(id)
  const folder = folderOfId(id)
  const edition = editionOfPath(ctx, path)
  const stem = baseOf(localPath(folder ?? id, edition))
  const url = urlOf(path, setting(ctx, 'base'))
  const taxonomy = isArchiveId(id) ? undefined : taxonomyAt(ctx, path, edition)
  const own = taxonomy ? wordsForTerms(ctx, id, stem, taxonomy) : wordsFor(ctx, id, stem, edition)
  const words = { ...languageFields(ctx, edition), ...own }
  return {
    fields: { url, tags: [], categories: [], authors: [], ...words },
    entry: {
      path,
      name: path,
      folder: folder ?? edition,
      stem,
      isIndex: folder !== undefined,
      edition: edition || undefined,
      taxonomy: taxonomy?.key,
    },
    above: taxonomy && isTermId(id) ? termsAbove(ctx, id, taxonomy.folder) : periodsAbove(id),
  }
}

function termsAbove(ctx: Ctx, id: string, top: string): string[] {
  const folders = foldersAbove(placeOfId(id)).filter((folder) => isWithin(folder, top))
  return folders.map(
    (folder) =>
      (folder === top
        ? ctx.field(catalogStep, 'termIndexes', folder)
        : ctx.field(catalogStep, 'terms', folder, 'page')) ?? termId(folder),
  )
}

function periodsAbove(id: string): string[] | undefined {
  return periodOfId(id) ? [...(periodsAbove(folderOf(id)) ?? []), folderOf(id)] : undefined
}

function wordsFor(ctx: Ctx, id: string, stem: string, edition: Edition): Meta['fields'] {
  if (isNotFoundId(id)) {
    const title = themeWord(ctx, edition, 'notFound') ?? 'Page not found'
    return { title, template: '404', robots: 'noindex' }
  }
  if (!isArchiveId(id)) return { title: titleFromName(stem) || homeTitle(ctx, edition) }
  const [year, month] = periodOfId(id)?.split('/') ?? []
  const title = month ? monthInWords(ctx, `${year}-${month}`, edition) : year
  return { title: title ?? ctx.field(wordsStep, edition, 'archive'), template: 'archive' }
}

function monthInWords(ctx: Ctx, month: string, edition: Edition): string {
  ctx.input('icu')
  const language = localSetting(ctx, edition, 'language')
  const options = { year: 'numeric', month: 'long', timeZone: 'UTC', calendar: 'gregory' } as const
  return new Date(`${month}-01`).toLocaleDateString([language, 'en'], options)
}

/** A folder's page stands in where the content has a folder at the same address. */
function wordsForTerms(ctx: Ctx, id: string, stem: string, taxonomy: Taxonomy): Meta['fields'] {
  const { key, edition } = taxonomy
  const folder = placeOfId(id)
  if (folder !== taxonomy.folder) {
    const title = isTermId(id)
      ? (ctx.field(catalogStep, 'terms', folder, 'title') ?? stem)
      : titleFromName(stem)
    return { title, taxonomy: key }
  }
  const word = isUsual(key) ? themeWord(ctx, edition, key) : undefined
  const title = taxonomy.title ?? word ?? titleFromName(key)
  return { title, taxonomy: key, template: isTermId(id) ? 'terms' : undefined }
}
