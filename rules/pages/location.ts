import type { PageFormat } from '../file-types.ts'
import type { Ctx } from '../graph/context.ts'
import { parseGeneratedId } from '../paths/page-ids.ts'
import {
  baseOf,
  folderOf,
  indexRank,
  joinPath,
  type Numbering,
  outputFor,
  partsOf,
  publishedFolder,
  splitPrefix,
  stemOf,
} from '../paths/paths.ts'
import { setting } from '../settings/read.ts'
import * as steps from '../steps.ts'
import type { Mapping } from '../text/values.ts'
import type { Fields } from './fields.ts'

const DATA_FILE = /\.(xml|rss|atom|json|webmanifest|txt|csv|ics|opml|xsl)$/i

/** A page's place in the content. A generated page is placed by its output path. */
export interface Location {
  /** From the content root. */
  name: string
  isIndex: boolean
  /** The source that its links start from, if that is somewhere else. */
  beside?: string
}

export interface Address {
  path: string
  /** The published folder that holds the page, or that it is the index of. */
  folder: string
  /** Its file's name, or its folder's for an index, with no prefix or extension. */
  stem: string
  prefix?: number
}

export function locate(ctx: Ctx, id: string): Location {
  const content = ctx.field(steps.siteFolders, 'content')
  const [run, key] = parseGeneratedId(id) ?? []
  const file = run ? run[3] : id
  const isInContent = content === '' || file.startsWith(`${content}/`)
  const name = isInContent ? file.slice(content ? content.length + 1 : 0) : baseOf(file)
  if (key && !key.startsWith('#'))
    return { name: key, isIndex: stemOf(key) === 'index', beside: name }
  if (run) return { name, isIndex: !key && stemOf(name) === 'index' }
  const rank = indexRank(name)
  const isChosen = (): boolean => ctx.field(steps.sources, 'indexes', folderOf(name)) === id
  return { name, isIndex: rank === indexRank('index') || (rank > 0 && isChosen()) }
}

export function addressOf(
  ctx: Ctx,
  location: Location,
  fields: Fields,
  format: PageFormat,
): Address {
  const { folder, stem, own } = partsOfName(ctx, location)
  const prefix = prefixOf(ctx, own)
  const slug = fields.read('slug', () => partsOf(fields.get('slug') ?? '').join('/'))
  // Hugo calls it "url". One that names another site is the author's own field.
  const key = !fields.values.path && /^\/(?!\/)/.test(String(fields.values.url)) ? 'url' : 'path'
  const written = fields.as(key, 'text') ?? ''
  const byKey = (): string =>
    namesAFile(written, fields.values, format) ? partsOf(written).join('/') : outputFor(written)
  return { path: fields.read(key, byKey) ?? pathByName(ctx, location, slug), folder, stem, prefix }
}

/** Where a page is published that names no path of its own. */
export function pathByName(ctx: Ctx, location: Location, slug?: string): string {
  const { folder, stem } = partsOfName(ctx, location)
  if (location.isIndex)
    return joinPath(slug && folder ? joinPath(folderOf(folder), slug) : folder, 'index.html')
  const path = joinPath(folder, slug?.replace(/\.html$/, '') || stem)
  // Hosts look for 404.html under that very name.
  const isPretty = setting(ctx, 'urls') === 'pretty' && path !== '404' && baseOf(path) !== 'index'
  return isPretty ? `${path}/index.html` : `${path}.html`
}

function partsOfName(
  ctx: Ctx,
  { name, isIndex }: Location,
): Record<'folder' | 'stem' | 'own', string> {
  const isOrder = numberingOf(ctx)
  const own = isIndex ? folderOf(name) : joinPath(folderOf(name), stemOf(name))
  return {
    folder: publishedFolder(folderOf(name), isOrder),
    stem: splitPrefix(own, isOrder).name,
    own,
  }
}

/** Whether `path` is the very name of a non-HTML file. With a layout, `/node.js` is an article's address. */
function namesAFile(path: string, values: Mapping, format: PageFormat): boolean {
  const { template = values.layout } = values
  if (template === undefined) return format.kind !== 'prose' && DATA_FILE.test(path)
  return /^(none|false|null)$/i.test(String(template)) && /\.[a-z][a-z\d]*$/i.test(path)
}

/** A file's name as a title: `2024-01-05-hello_world` gives "Hello world". */
export function titleFromName(stem: string): string {
  const words =
    stem
      .replace(/^\d{4}-\d\d-\d\d[_ -]+(?=.)/, '')
      .replace(/[_-]+/g, ' ')
      .trim() || stem
  return words.replace(/^./u, (first) => first.toUpperCase())
}

export function numberingOf(ctx: Ctx): Numbering {
  return (path) => setting(ctx, 'orderPrefix') && !ctx.field(steps.sources, 'numbered', path)
}

/** The place among its neighbours that the number at the start of a name asks for. */
export function prefixOf(ctx: Ctx, path: string): number | undefined {
  const { prefix } = splitPrefix(path, () => false)
  return prefix !== undefined && setting(ctx, 'orderPrefix') ? prefix : undefined
}
