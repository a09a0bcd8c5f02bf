import type { Ctx } from '../graph/context.ts'
import { type Edition, localPath } from '../paths/editions.ts'
import { parseGeneratedId } from '../paths/page-ids.ts'
import {
  baseOf,
  folderOf,
  indexRank,
  joinPath,
  type Numbering,
  publishedFolder,
  splitPrefix,
  stemOf,
} from '../paths/paths.ts'
import { inUrlCase } from '../settings/case.ts'
import { setting } from '../settings/read.ts'
import { editionOfPath, nameInContent } from '../sources/editions.ts'
import { sourcesStep } from '../sources/steps.ts'
import { taxonomyAt } from './taxonomies.ts'

/** A page's place in the content. A generated page is placed by its output path. */
export interface Location {
  /** From the content root, and in the folder of its edition. */
  name: string
  edition?: Edition
  isIndex: boolean
  /** The source that its links start from, if that is somewhere else. */
  beside?: string
}

export interface NameParts {
  /** The published folder that holds the page, or that it is the index of. */
  folder: string
  /** Its file's name, or its folder's for an index, with no prefix or extension. */
  stem: string
  /** Its name with no extension, or its folder for an index. */
  own: string
}

export function locate(ctx: Ctx, id: string): Location {
  const [run, key] = parseGeneratedId(id) ?? []
  const name = nameInContent(ctx, run ? run[3] : id)
  if (key && !key.startsWith('#'))
    return {
      name: key,
      isIndex: stemOf(key) === 'index',
      beside: name,
      edition: editionOfPath(ctx, folderOf(key)),
    }
  const edition = editionOfPath(ctx, folderOf(name))
  if (run) return { name, edition, isIndex: !key && stemOf(name) === 'index' }
  const rank = indexRank(name)
  const isChosen = (): boolean => ctx.field(sourcesStep, 'indexes', folderOf(name)) === id
  return { name, edition, isIndex: rank === indexRank('index') || (rank > 0 && isChosen()) }
}

/** Where a page is published that names no path of its own. */
export function pathByName(ctx: Ctx, location: Location, slug?: string): string {
  const { folder, stem } = partsOfName(ctx, location)
  if (location.isIndex)
    return joinPath(
      slug && stem ? joinPath(folderOf(folder), inUrlCase(ctx, slug)) : folder,
      'index.html',
    )
  const path = joinPath(folder, inUrlCase(ctx, slug?.replace(/\.html$/, '') || stem))
  // Hosts look for 404.html under that very name.
  const isPretty =
    (setting(ctx, 'urls') === 'pretty' ||
      taxonomyAt(ctx, `${path}/index.html`, location.edition)?.isNamed) &&
    localPath(path, location.edition) !== '404' &&
    baseOf(path) !== 'index'
  return isPretty ? `${path}/index.html` : `${path}.html`
}

export function partsOfName(ctx: Ctx, { name, isIndex, edition }: Location): NameParts {
  const own = isIndex ? folderOf(name) : joinPath(folderOf(name), stemOf(name))
  const stem = isIndex && own === edition ? '' : splitPrefix(own, numberingOf(ctx)).name
  return { folder: pathOfFolder(ctx, folderOf(name)), stem, own }
}

/** Where a folder of the content is published. */
export function pathOfFolder(ctx: Ctx, folder: string): string {
  return inUrlCase(ctx, publishedFolder(folder, numberingOf(ctx)))
}

export function withoutDate(stem: string): string {
  return stem.replace(/^\d{4}-\d\d-\d\d[_ -]+(?=.)/, '')
}

/** A file's name as a title: `2024-01-05-hello_world` gives "Hello world". */
export function titleFromName(stem: string): string {
  const words = withoutDate(stem).replace(/[_-]+/g, ' ').trim() || stem
  return words.replace(/^./u, (first) => first.toUpperCase())
}

export function numberingOf(ctx: Ctx): Numbering {
  return (path) => setting(ctx, 'orderPrefix') && !ctx.field(sourcesStep, 'numbered', path)
}

/** The place among its neighbours that the number at the start of a name asks for. */
export function prefixOf(ctx: Ctx, path: string): number | undefined {
  const { prefix } = splitPrefix(path, () => false)
  return prefix !== undefined && setting(ctx, 'orderPrefix') ? prefix : undefined
}
