import type { Edition } from './editions.ts'
import { joinPath } from './paths.ts'

/**
 * A page's id is its source file. Pages that have none have ids that start with a slash:
 * `/folder/a/b`, `/tags`, `/tags/web`, `/archive`, `/404`, and `/made/…` for those that code generates.
 * In another language than the main one they are `/folder/de/a/b`, `/de/tags/web` and `/de/404`.
 */
export type PageKind = 'file' | 'derived' | Stage

/** A site's code that reads its pages runs late, and sees the pages that were generated early. */
export const STAGES = ['early', 'late'] as const
export type Stage = (typeof STAGES)[number]

/**
 * One run of a site's rule, or of a `.page.ts` file, whose `rule` is ''. A site-wide rule has no
 * `file`. One with `each` has a run that lists its items, and then one with the key of each.
 */
export type RuleRun = [stage: Stage, module: string, rule: string, file: string, item?: string]

/** Where a rule is defined. */
export type RuleHome = [module: string, rule: string]

export const TAXONOMIES = ['tags', 'categories'] as const
export type Taxonomy = (typeof TAXONOMIES)[number]

const FOLDER = '/folder/'
/** Its spelling decides the order of pages and their places in the search index, so it stays. */
const GENERATED = '/made/'
const SNIPPET = '/text/'

export function kindOfPage(id: string): PageKind {
  if (!id.startsWith('/')) return 'file'
  return parseGeneratedId(id)?.[0][0] ?? 'derived'
}

export function folderId(folder: string): string {
  return FOLDER + folder
}

export function folderOfId(id: string): string | undefined {
  return id.startsWith(FOLDER) ? id.slice(FOLDER.length) : undefined
}

const IN_EDITION = /^\/(?:[a-z]{2,3}(?:-[a-z\d]+)*\/)?/.source
const NOT_FOUND_ID = new RegExp(`${IN_EDITION}404$`, 'i')
const ARCHIVE_ID = new RegExp(`${IN_EDITION}archive$`, 'i')
const TAXONOMY_ID = new RegExp(`${IN_EDITION}(?:tags|categories)$`, 'i')
export const TERM_ID: RegExp = new RegExp(`${IN_EDITION}(?:tags|categories)/`, 'i')

export function notFoundId(edition: Edition): string {
  return `/${joinPath(edition, '404')}`
}

export function isNotFoundId(id: string): boolean {
  return NOT_FOUND_ID.test(id)
}

export function archiveId(edition: Edition): string {
  return `/${joinPath(edition, 'archive')}`
}

export function isArchiveId(id: string): boolean {
  return ARCHIVE_ID.test(id)
}

export function taxonomyId(taxonomy: Taxonomy, edition: Edition = ''): string {
  return `/${joinPath(edition, taxonomy)}`
}

export function isTaxonomyId(id: string): boolean {
  return TAXONOMY_ID.test(id)
}

export function isTermId(id: string): boolean {
  return TERM_ID.test(id)
}

export function generatedId(run: RuleRun, key: string): string {
  return GENERATED + JSON.stringify([run, key])
}

export function parseGeneratedId(id: string): [run: RuleRun, key: string] | undefined {
  return id.startsWith(GENERATED) ? JSON.parse(id.slice(GENERATED.length)) : undefined
}

/** Stands where a page's id would, for Markdown that belongs to no page. */
export function snippetId(text: string): string {
  return SNIPPET + text
}

export function snippetOf(id: string): string | undefined {
  return id.startsWith(SNIPPET) ? id.slice(SNIPPET.length) : undefined
}

/** The file to name in an error about a page. */
export function fileOfPage(id: string): string | undefined {
  const [run] = parseGeneratedId(id) ?? []
  if (run) return run[3] || run[1]
  return id.startsWith('/') ? undefined : id
}

export function describePage(id: string): string {
  const [run, key] = parseGeneratedId(id) ?? []
  if (run) return key ? `the page ${key} of ${fileOfPage(id)}` : `${fileOfPage(id)}`
  if (snippetOf(id) !== undefined) return 'a piece of Markdown'
  if (isNotFoundId(id))
    return id === notFoundId('') ? 'the 404 page' : `the 404 page of ${id.slice(1, -3)}`
  const folder = folderOfId(id)
  if (folder !== undefined) return folder ? `the index of ${folder}/` : 'the home page'
  return id.startsWith('/') ? `the index of ${id.slice(1)}/` : id
}

export function describeText(id: string): string {
  return `the text of ${describePage(id)}`
}
