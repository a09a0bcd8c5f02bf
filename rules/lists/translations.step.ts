import type { Ctx } from '../graph/context.ts'
import { placeOfKey } from '../pages/fields.ts'
import { type PublishedPage, readPublished } from '../pages/published.ts'
import { type Edition, localPath } from '../paths/editions.ts'
import { describePage, fileOfPage, folderOfId, isNotFoundId } from '../paths/page-ids.ts'
import { joinPath } from '../paths/paths.ts'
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

interface Version {
  id: string
  edition: Edition
  /** What the names of its translations have in common. */
  place: string
  translationKey?: string
}

/** Which pages are translations of each other. */
export function run(ctx: Ctx): Translations {
  const derived = Object.values(ctx.field(catalogStep, 'pages')).flat()
  const versions = [
    ...readPublished(ctx).pages.map(versionOfPage),
    ...derived.filter((id) => !isNotFoundId(id)).map((id) => versionOfDerived(ctx, id)),
  ].filter(({ place }) => place !== '404')
  const keyOfPlace = new Map<string, string>()
  for (const { place, translationKey } of versions.toReversed())
    if (translationKey) keyOfPlace.set(place, translationKey)

  const groups = new Map<string, Map<Edition, Version>>()
  // A page that names a key comes before one that only lies where another has it.
  for (const version of versions.toSorted((a, b) => +!a.translationKey - +!b.translationKey)) {
    const key = version.translationKey ?? keyOfPlace.get(version.place)
    const name = key === undefined ? `/${version.place}` : `:${key}`
    const group = groups.get(name) ?? new Map<Edition, Version>()
    const rival = group.get(version.edition)
    if (!rival) groups.set(name, group.set(version.edition, version))
    else if (version.translationKey && !ctx.isEarly) warnOfTwins(ctx, version, rival)
  }

  const editions = editionsOf(ctx)
  const result: Translations = { groupOf: {}, groups: {}, missing: {} }
  for (const [name, group] of groups) {
    const present = editions.flatMap((edition) => group.get(edition) ?? [])
    if (present.length > 1) {
      result.groups[name] = Object.fromEntries(present.map(({ edition, id }) => [edition, id]))
      for (const { id } of present) result.groupOf[id] = name
    }
    const source = present.map(({ id }) => fileOfPage(id)).find(Boolean)
    for (const edition of source ? editions.filter((one) => !group.has(one)) : []) {
      const language = localSetting(ctx, edition, 'language')
      result.missing[language] ??= []
      result.missing[language].push(source as string)
    }
  }
  for (const sources of Object.values(result.missing)) sources.sort()
  return result
}

function versionOfPage(page: PublishedPage): Version {
  const { id, edition = '', folder, stem, isIndex, translationKey } = page
  const local = localPath(folder, edition)
  return { id, edition, place: isIndex ? local : joinPath(local, stem), translationKey }
}

function versionOfDerived(ctx: Ctx, id: string): Version {
  const path = folderOfId(id) ?? id.slice(1)
  const edition = editionOfPath(ctx, path)
  return { id, edition, place: localPath(path, edition) }
}

function warnOfTwins(ctx: Ctx, { id, translationKey }: Version, rival: Version): void {
  ctx.warn(`${describePage(rival.id)} has the translationKey "${translationKey}" too`, {
    ...placeOfKey(ctx, id, 'translationKey'),
    hint: 'Give it to one page in each language.',
  })
}
