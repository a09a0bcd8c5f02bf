/**
 * A page's id is its source file. Pages that have none have ids that start with a slash:
 * `/folder/a/b`, `/tags`, `/tags/web`, `/404`, and `/made/…` for those that code makes.
 */
export type PageKind = 'file' | 'derived' | Stage

/** Code that reads the site's pages runs late, and sees those that were made early. */
export type Stage = 'early' | 'late'

/** One call of a site's rule or `.page.ts`: `rule` is '' for the latter, `file` for a site-wide rule. */
export type Call = [stage: Stage, module: string, rule: string, file: string]

export const NOT_FOUND = '/404'
export const TAXONOMIES = ['tags', 'categories'] as const
export type Taxonomy = (typeof TAXONOMIES)[number]

const FOLDER = '/folder/'
const MADE = '/made/'
const SNIPPET = '/text/'

export function kindOfPage(id: string): PageKind {
  if (!id.startsWith('/')) return 'file'
  if (!id.startsWith(MADE)) return 'derived'
  return id.startsWith(`${MADE}[["early"`) ? 'early' : 'late'
}

export function folderId(folder: string): string {
  return FOLDER + folder
}

export function folderOfId(id: string): string | undefined {
  return id.startsWith(FOLDER) ? id.slice(FOLDER.length) : undefined
}

export function isTermId(id: string): boolean {
  return id.startsWith('/tags/') || id.startsWith('/categories/')
}

export function madeId(call: Call, key: string): string {
  return MADE + JSON.stringify([call, key])
}

export function parseMadeId(id: string): [call: Call, key: string] | undefined {
  return id.startsWith(MADE) ? JSON.parse(id.slice(MADE.length)) : undefined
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
  const [call] = parseMadeId(id) ?? []
  if (call) return call[3] || call[1]
  return id.startsWith('/') ? undefined : id
}

export function describePage(id: string): string {
  const made = parseMadeId(id)
  if (made) return made[1] ? `the page ${made[1]} of ${fileOfPage(id)}` : `${fileOfPage(id)}`
  if (snippetOf(id) !== undefined) return 'a piece of Markdown'
  if (id === NOT_FOUND) return 'the 404 page'
  const folder = folderOfId(id)
  if (folder !== undefined) return folder ? `the index of ${folder}/` : 'the home page'
  return id.startsWith('/') ? `the index of ${id.slice(1)}/` : id
}
