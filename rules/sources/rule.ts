import { copyPath, folderOf, indexRank } from '../pages/paths.ts'
import { setting } from '../settings/read.ts'
import type { Ctx } from '../step.ts'
import { addTo } from '../text/values.ts'
import { untakenFilesOf } from './area.ts'
import { groupOf } from './groups.ts'
import { numberedNames } from './numbers.ts'

/** A file that is published without being read: where it is, where it goes, and by which rule. */
export type Copy = [source: string, output: string, type?: 'image']

export interface Sources {
  groups: string[]
  /** The files that may be pages, by group. */
  pages: Record<string, string[]>
  copies: Record<string, Copy[]>
  /** The index page of each folder under the content root. */
  indexes: Record<string, string>
  programs: string[]
  /** The names that keep the numbers at their start. */
  numbered: Record<string, true>
  /** The copies that take the place of a file that sitegraph would make. */
  standIns: string[]
}

export function run(ctx: Ctx): Sources {
  const pages = new Map<string, string[]>()
  const copies = new Map<string, Copy[]>()
  const programs: string[] = []
  const content = untakenFilesOf(ctx, 'content')

  const indexes = new Map<string, string>()
  const candidates = content.filter(
    ({ name, type }) => indexRank(name) && type !== 'copy' && type !== 'image',
  )
  candidates.sort((a, b) => indexRank(a.name) - indexRank(b.name))
  for (const { file, name } of candidates) indexes.set(folderOf(name), file)

  const numbered = numberedNames(ctx, content, indexes)
  const isOrder = (path: string): boolean => setting(ctx, 'orderPrefix') && !numbered[path]

  for (const { file, name, type } of content) {
    if (type === 'program') programs.push(file)
    else if (type === 'copy') addTo(copies, groupOf(file), [file, copyPath(name, isOrder)])
    else if (type === 'image') addTo(copies, groupOf(file), [file, copyPath(name, isOrder), type])
    else if (!/(^|\/)_[^/]*$/.test(name) || indexes.get(folderOf(name)) === file) {
      addTo(pages, groupOf(file), file)
    }
  }
  for (const { file, name } of untakenFilesOf(ctx, 'static'))
    addTo(copies, groupOf(file), [file, name])
  return {
    groups: [...new Set([...pages.keys(), ...copies.keys()])].sort(),
    pages: Object.fromEntries(pages),
    copies: Object.fromEntries(copies),
    indexes: Object.fromEntries(indexes),
    programs,
    numbered,
    standIns: [...copies.values()]
      .flat()
      .map(([, output]) => output)
      .filter((output) => /(^|\/)index\.html$|^(404\.html|robots\.txt|sitemap\.xml)$/.test(output)),
  }
}
