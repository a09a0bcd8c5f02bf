import type { Ctx } from '../graph/context.ts'
import { parseFallbackId } from '../paths/page-ids.ts'
import { joinPath, urlOf } from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import type { Meta } from './meta.step.ts'
import { metaStep } from './steps.ts'
import { taxonomyAt } from './taxonomies.ts'

/** The metadata of a page that stands in for a translation: its original's, moved below the language's folder. */
export function fallbackMeta(ctx: Ctx, id: string): Meta {
  const [edition = '', original = ''] = parseFallbackId(id) ?? []
  const { fields, entry, beside = '', ...rest } = ctx.get(metaStep, original)
  if (!entry) return { fields: {} }
  const path = joinPath(edition, entry.path)
  const url = urlOf(path, setting(ctx, 'base'))
  const taxonomy = taxonomyAt(ctx, path, edition)?.key
  const canonical =
    typeof fields.canonical === 'string' && fields.canonical ? fields.canonical : fields.url
  return {
    ...rest,
    fields: {
      ...fields,
      url,
      canonical,
      aliases: undefined,
      isUntranslated: true,
    } as Meta['fields'],
    beside: joinPath(edition, beside),
    isListPlace: rest.isListPlace || !!taxonomy,
    entry: {
      ...entry,
      path,
      name: joinPath(edition, entry.name),
      folder: joinPath(edition, entry.folder),
      edition,
      taxonomy,
      // It is a copy, so it is not announced a second time.
      isUnmapped: true,
      syndication: undefined,
      aliases: undefined,
    },
  }
}
