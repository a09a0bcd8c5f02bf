import type { Ctx } from '../graph/context.ts'
import { placeOfKey } from '../pages/fields.ts'
import { readPublished } from '../pages/published.ts'
import { translationGroups, type Version, versionOfPage } from '../pages/translation-groups.ts'
import { type Edition, localPath } from '../paths/editions.ts'
import { describePage, fileOfPage, isNotFoundId, kindOfPage, placeOfId } from '../paths/page-ids.ts'
import { localSetting } from '../settings/read.ts'
import { editionOfPath, editionsOf } from '../sources/editions.ts'
import { catalogStep } from './steps.ts'

export interface Translations {
  /** The group of each page that has versions in other languages. */
  groupOf: Record<string, string>
  /** Each group's pages by edition, in the order of the settings. */
  groups: Record<string, Record<Edition, string>>
  /** For each language, the sources of the pages that it lacks. */
  missing: Record<string, string[]>
}

/** Which pages are translations of each other. */
export function run(ctx: Ctx): Translations {
  const derived = Object.values(ctx.field(catalogStep, 'pages')).flat()
  const versions = [
    ...readPublished(ctx).pages.map(versionOfPage),
    ...derived.filter((id) => !isNotFoundId(id)).map((id) => versionOfDerived(ctx, id)),
  ]
  const groups = translationGroups(versions, (version, rival) => {
    if (!ctx.isEarly && kindOfPage(version.id) !== 'fallback') warnOfTwins(ctx, version, rival)
  })

  const editions = editionsOf(ctx)
  const result: Translations = { groupOf: {}, groups: {}, missing: {} }
  for (const [name, group] of groups) {
    const present = editions.flatMap((edition) => group.get(edition) ?? [])
    if (present.length > 1) {
      result.groups[name] = Object.fromEntries(present.map(({ edition, id }) => [edition, id]))
      for (const { id } of present) result.groupOf[id] = name
    }
    const source = present.map(({ id }) => fileOfPage(id)).find(Boolean)
    const isLacking = (edition: Edition): boolean => {
      const id = group.get(edition)?.id
      return id === undefined || kindOfPage(id) === 'fallback'
    }
    for (const edition of source ? editions.filter(isLacking) : []) {
      const language = localSetting(ctx, edition, 'language')
      result.missing[language] ??= []
      result.missing[language].push(source as string)
    }
  }
  for (const sources of Object.values(result.missing)) sources.sort()
  return result
}

function versionOfDerived(ctx: Ctx, id: string): Version {
  const path = placeOfId(id)
  const edition = editionOfPath(ctx, path)
  return { id, edition, place: localPath(path, edition) }
}

function warnOfTwins(ctx: Ctx, { id, translationKey }: Version, rival: Version): void {
  ctx.warn(`${describePage(rival.id)} has the translationKey "${translationKey}" too`, {
    ...placeOfKey(ctx, id, 'translationKey'),
    hint: 'Give it to one page in each language.',
  })
}
